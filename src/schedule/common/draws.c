#include "schedule/common/draws.h"

#include <math.h>

#include "base/rough.h"
#include <assert.h>

/* Fitted to counts of listed draws: the least share that an L gives and the share below which draws get no denser, both
 * in cells' worth; the cells ahead below which shares clump; and the share of its slices that listing visits. */
static const double LEAST_CUT = 1.1, DENSEST_CUT = 0.6, CLUMPING_CELLS = 8, SLICES_VISITED = 0.6;

/* The nodes of the two-point Gauss rule on [0, 1]. */
static const double GAUSS_LOW = 0.21, GAUSS_HIGH = 0.79;

typedef struct {
    const Lane *lane;
    double low, high;
    long visits_left;
    Draw draw; /* the moves so far */
    Draw *out;
    int count, capacity;
} DrawWalk;

/* What lies between the two walls, part way through a draw. Hub paint is counted in cells' worth. */
typedef struct {
    int inner, outer;
    double share;
    double hub_ahead, hub_behind; /* on either side of the inner wall */
} Slice;

static void record(DrawWalk *walk, int wall, double share, double hub_cells) {
    Draw *draw = &walk->out[walk->count++];
    *draw = walk->draw;
    draw->to[draw->moves - 1] = draw->wall = (uint8_t)wall;
    draw->share = share;
    draw->hub_cells = hub_cells;
}

static bool walk_is_over(const DrawWalk *walk) { return walk->count == walk->capacity || walk->visits_left < 0; }

/* The closing X to `outer`, and the R moves that leave from `fewest` to `most` cells between the walls. */
static void record_closings(DrawWalk *walk, const Slice *slice, int outer, int fewest, int most) {
    int width = outer - slice->inner;
    double hub_ahead = slice->hub_ahead + (outer - slice->outer);
    walk->draw.to[walk->draw.moves - 2] = (uint8_t)outer;
    for (int cells = fewest; cells <= most && cells < width && walk->count < walk->capacity; cells++) {
        double stays = (double)cells / width;
        record(walk, outer - cells, slice->share * stays, slice->hub_behind + hub_ahead * (1 - stays));
    }
}

/* Most X moves have no R that lands in range. This is the innermost loop, so it finds that out in fixed point. */
static void close_slice(DrawWalk *walk, const Slice *slice) {
    double scale = 0x1p32 / slice->share;
    int64_t low_stride = (int64_t)rough_min(walk->low * scale, 0x1p32),
            high_stride = (int64_t)rough_min(walk->high * scale, 0x1p32);
    int64_t low = low_stride * (slice->outer - slice->inner), high = high_stride * (slice->outer - slice->inner);
    int length = walk->lane->length;
    walk->visits_left -= length - slice->outer;
    for (int outer = slice->outer + 1; outer <= length; outer++) {
        low += low_stride;
        high += high_stride;
        if ((low ^ high) >> 32) record_closings(walk, slice, outer, (int)(low >> 32) + 1, (int)(high >> 32));
    }
}

/* An X and an R in the middle of a draw, at moves `move` and `move + 1`. */
static void thin_slice(DrawWalk *walk, const Slice *slice, int move) {
    for (int outer = slice->outer + 1; outer < walk->lane->length; outer++) {
        const double hub_ahead = slice->hub_ahead + (outer - slice->outer);
        for (int inner = slice->inner + 1; inner < outer && !walk_is_over(walk); inner++) {
            const double stays = (double)(outer - inner) / (outer - slice->inner);
            const Slice thinner = {inner, outer, slice->share * stays, hub_ahead * stays,
                                   slice->hub_behind + hub_ahead * (1 - stays)};
            if (thinner.share < walk->low) break;
            walk->visits_left--;
            if (thinner.share <= walk->high * (walk->lane->length - inner)) {
                walk->draw.to[move] = (uint8_t)outer;
                walk->draw.to[move + 1] = (uint8_t)inner;
                close_slice(walk, &thinner);
            }
        }
    }
}

/* The L move, which is move number `move`, from a wall at `outer`; and all that follows it. */
static void cut_slice(DrawWalk *walk, int outer, int move) {
    const int moves_after = walk->draw.moves - move - 1;
    const double hub_cells = outer - walk->lane->wall;
    const double per_cell = 1.0 / outer;
    const int fewest = (int)(outer * walk->low) + 1;
    const int most = moves_after ? outer - 1 : (int)rough_min(outer * walk->high, outer - SHORTEST_WALL);
    for (int cells = fewest; cells <= most && !walk_is_over(walk); cells++) {
        const double share = cells * per_cell;
        const Slice slice = {outer - cells, outer, share, hub_cells * share, hub_cells * (1 - share)};
        walk->draw.to[move] = (uint8_t)slice.inner;
        if (moves_after == 0) {
            record(walk, slice.inner, share, slice.hub_behind);
        } else if (moves_after == 2) {
            close_slice(walk, &slice);
        } else {
            thin_slice(walk, &slice, move + 1);
        }
    }
}

int draws_list(const Lane *lane, int moves, DrawRange *range, Draw *out) {
    assert(moves >= 0 && moves <= MOST_MOVES && range->capacity > 0);
    assert(lane->wall >= 0 && lane->wall <= lane->length && lane->length <= MOST_LANE_LENGTH);
    DrawWalk walk = {
        lane, rough_max(range->low, 0), rough_min(range->high, 1), range->visits, {.moves = (uint8_t)moves}, out,
        0,    range->capacity};
    if (moves == 0) {
        out[walk.count++] = draw_nothing(lane);
    } else if (lane->wall == 0 || walk.low >= walk.high) {
        walk.count = 0;
    } else if (moves % 2) {
        cut_slice(&walk, lane->wall, 0);
    } else {
        for (int outer = lane->wall + 1; outer <= lane->length && !walk_is_over(&walk); outer++) {
            walk.draw.to[0] = (uint8_t)outer;
            cut_slice(&walk, outer, 1);
        }
    }
    range->visits -= walk.visits_left;
    return walk.count;
}

/* The density of L, LXR or LXRXR draws from a wall at `wall`, with `ahead` cells in front of it. */
static double odd_density(double wall, double ahead, int moves, double share) {
    const int thinnings = moves / 2;
    double smallest = LEAST_CUT / wall;
    for (int i = 0; i < thinnings; i++) {
        smallest *= 2 / (ahead + 2);
    }
    if (share < smallest || share >= 1 || ahead < thinnings) return 0;
    if (thinnings == 0) return share < 1 - SHORTEST_WALL / wall ? wall : 0;
    const double depth = -rough_log(rough_max(share, DENSEST_CUT / wall));
    const double distinct = rough_min(ahead / CLUMPING_CELLS, 1);
    const double once = distinct * wall * ahead * (ahead * rough_max(depth, 0) / 2 + wall * (1 - share));
    return thinnings == 1 ? once : once * ahead * ahead * rough_max(depth, 0) * (1 - share) / 8;
}

double draws_density(const Lane *lane, int moves, double share) {
    const double wall = lane->wall;
    const double ahead = lane->length - lane->wall;
    if (moves == 0 || lane->wall == 0) return 0;
    if (moves % 2) return odd_density(wall, ahead, moves, share);
    /* The sum over the E move, by the two-point Gauss rule. */
    return ahead / 2 *
           (odd_density(wall + GAUSS_LOW * ahead, GAUSS_HIGH * ahead, moves - 1, share) +
            odd_density(wall + GAUSS_HIGH * ahead, GAUSS_LOW * ahead, moves - 1, share));
}

double draws_visits(const Lane *lane, int moves, double share) {
    const double ahead = lane->length - lane->wall;
    double visits = moves % 2 ? 1 : ahead;
    if (moves >= 3) visits *= lane->wall * ahead * SLICES_VISITED;
    const double thin_enough = clamp(share * lane->length * 10, 1e-3, 1); /* only thin slices lead to tiny shares */
    if (moves >= 5) visits *= ahead * ahead / 8 * thin_enough;
    return visits;
}

Draw draws_nearest(const Lane *lane, int moves, double grams) {
    enum { CAPACITY = 64, EXPECTED = 8 /* draws on either side */, VISITS = 200000 };
    const double share = lane->grams > 0 ? grams / lane->grams : 0;
    Draw best = share < 0.5 ? draw_nothing(lane) : draw_everything();
    for (int m = 1; m <= moves; m++) {
        Draw found[CAPACITY];
        const double reach = rough_min(fabs(best.share - share), EXPECTED / (1 + draws_density(lane, m, share)));
        DrawRange range = {share - reach, share + reach, CAPACITY, VISITS};
        const int count = draws_list(lane, m, &range, found);
        for (int i = 0; i < count; i++) {
            if (fabs(found[i].share - share) < fabs(best.share - share)) best = found[i];
        }
    }
    return best;
}
