#include "schedule/direct/choice.h"

#include "base/maths.h"
#include "problem/hull.h"

enum {
    MOST_LISTED = 96,
    MOST_PER_SIDE = 4,
    WIDENINGS = 3,
    MOST_SEARCHED = 10 /* with more lanes, each only gets its best draw that gives enough */
};

/* Safely above the least that a delivery accepts. What such a delivery lacks stays on the palette as surplus. */
static const double LEAST_MIXTURE = 1 - 1e-9;

/* A draw, and what it brings to the mixture. */
typedef struct {
    Draw draw;
    Colour deviation; /* grams * (colour - aim) */
    double grams;
    double penalty; /* for its moves and for where it leaves the wall, as an error */
    double error;   /* of its grams alone */
} DrawOption;

/* One lane's best draws: those that give too little, and those that give enough. Each side is sorted. */
typedef struct {
    DrawOption side[2][MOST_PER_SIDE];
    int count[2];
} BestDraws;

typedef struct {
    const DrawOrder *order;
    const DirectTuning *tuning;
    int limit[2];                /* of each side of a list */
    double amount[TUBES_IN_USE]; /* the order's, corrected for the likely draws of the lanes before */
    double leverage;             /* the error of a gram too many from the lane that is being listed */
    BestDraws list[TUBES_IN_USE];
    const DrawOption *trial[TUBES_IN_USE], *best[TUBES_IN_USE];
    double least; /* the best mixture's cost */
} DrawChoice;

static double own_cost(const DrawOption *option) { return option->error + option->penalty; }

/* What leaving a lane's wall here costs its next draws, in usual errors. Small draws push it toward the mouth. */
static double wall_cost(const DirectTuning *tuning, const Lane *lane, int wall) {
    if (!wall) return 0;
    double crowded = tuning->crowding * lane->length / (lane->length - wall + 1);
    return tuning->wall_cost * square((double)wall / lane->length - tuning->best_wall) + square(crowded);
}

static void offer(DrawChoice *choice, int l, const Draw *draw) {
    const DrawOrder *order = choice->order;
    const Lane *lane = &order->lane[l];
    double released = draw->share * lane->grams, lost = draw->hub_cells * order->hub.grams / order->hub.cells;
    Colour deviation = colour_scale(released, colour_sub(lane->colour, order->aim));
    double excess = released - lost - choice->amount[l];
    DrawOption option = {.draw = *draw,
                         .deviation = colour_add_scaled(deviation, -lost, colour_sub(order->hub.colour, order->aim)),
                         .grams = released - lost,
                         .penalty = order->price * (draw->moves + !draw->wall) +
                                    order->wall_price * wall_cost(choice->tuning, lane, draw->wall),
                         .error = fabs(excess) * choice->leverage};
    int side = excess >= -SPECK, at = choice->list[l].count[side];
    DrawOption *sorted = choice->list[l].side[side];
    for (; at > 0 && own_cost(&sorted[at - 1]) > own_cost(&option); at--)
        if (at < choice->limit[side]) sorted[at] = sorted[at - 1];
    if (at < choice->limit[side]) sorted[at] = option;
    choice->list[l].count[side] = min_int(choice->list[l].count[side] + 1, choice->limit[side]);
}

/* Shares are sparse beside simple fractions, so a range with no draw above the share is widened. */
static void list_draws(DrawChoice *choice, int l, int moves) {
    const DrawOrder *order = choice->order;
    const Lane *lane = &order->lane[l];
    double share = fmin((choice->amount[l] + choice->tuning->taint * order->hub.grams) / lane->grams, 1);
    double density = draws_density(lane, moves, fmin(share, 1 - DENSE_CELLS_LEFT / lane->length));
    double visited = fmin(order->visits / (draws_visits(lane, moves, share) + 1), 1);
    if (visited < choice->tuning->least_visited && choice->list[l].count[1] && choice->list[l].side[1]->draw.moves)
        return;
    double reach = choice->tuning->listed / (lane->length + density * visited);
    bool enough = false;
    for (int round = 0; round < WIDENINGS && !enough; round++, reach *= 4) {
        Draw found[MOST_LISTED];
        DrawRange range = {share - reach, share + reach, MOST_LISTED, (long)order->visits};
        for (int i = draws_list(lane, moves, &range, found); i-- > 0;) {
            offer(choice, l, &found[i]);
            enough |= found[i].share >= share;
        }
    }
}

static const DrawOption *likely_option(const BestDraws *list) {
    if (!list->count[0] || !list->count[1]) return list->side[list->count[1] > 0];
    return list->side[own_cost(list->side[1]) <= own_cost(list->side[0])];
}

/* Takes one move more at a time, for as long as the error could still pay for it. The lanes after this one then make up
 * for its likely draw, with the mixture of theirs that is most like its colour. The last must make up the gram. */
static void list_lane(DrawChoice *choice, int l) {
    const DrawOrder *order = choice->order;
    const Lane *lane = &order->lane[l];
    BestDraws *list = &choice->list[l];
    Colour later[TUBES_IN_USE];
    int count = order->count - l - 1;
    for (int i = 0; i < count; i++) later[i] = order->lane[l + 1 + i].colour;
    HullPoint stand_in = count ? hull_nearest(later, count, lane->colour) : (HullPoint){0};
    choice->leverage = count ? stand_in.distance : choice->tuning->surplus_error;
    Draw nothing = draw_nothing(lane), everything = draw_everything();
    offer(choice, l, &nothing);
    offer(choice, l, &everything);
    for (int moves = 1; moves <= order->most_moves && lane->grams > 0; moves++) {
        const DrawOption *best = count || !list->count[1] ? likely_option(list) : list->side[1];
        if (own_cost(best) < order->price * (moves + 0.5)) break;
        list_draws(choice, l, moves);
    }
    double excess = likely_option(list)->grams - choice->amount[l];
    for (int i = 0; i < stand_in.count; i++) choice->amount[l + 1 + stand_in.index[i]] -= excess * stand_in.weight[i];
}

/* Tries every draw of lane `l` and of those after it, on top of what the mixture has so far. */
static void mix_from(DrawChoice *choice, int l, Colour deviation, double grams, double penalty) {
    if (penalty >= choice->least) return;
    if (l < choice->order->count) {
        bool searched = choice->order->count <= MOST_SEARCHED;
        for (int side = !searched && choice->list[l].count[1]; side < 2; side++)
            for (int i = 0; i < choice->list[l].count[side]; i++) {
                const DrawOption *option = choice->trial[l] = &choice->list[l].side[side][i];
                mix_from(choice, l + 1, colour_add(deviation, option->deviation), grams + option->grams,
                         penalty + option->penalty);
            }
        return;
    }
    if (grams < LEAST_MIXTURE) return;
    double cost = colour_norm(deviation) / grams + choice->tuning->surplus_error * (grams - 1) + penalty;
    if (cost >= choice->least) return;
    choice->least = cost;
    for (int i = 0; i < l; i++) choice->best[i] = choice->trial[i];
}

bool direct_choose_draws(const DrawOrder *order, const DirectTuning *tuning, Draw *draws) {
    int per_lane = clamp_int(pow(order->visits / tuning->visits_per_mixture, 1.0 / order->count), 2, 2 * MOST_PER_SIDE);
    DrawChoice choice = {order, tuning, {per_lane / 2, (per_lane + 1) / 2}, .least = INFINITY};
    double all = order->hub.grams;
    for (int l = 0; l < order->count; l++) choice.amount[l] = order->amount[l];
    for (int l = 0; l < order->count; l++) {
        list_lane(&choice, l);
        all += order->lane[l].grams;
    }
    mix_from(&choice, 0, colour_scale(order->hub.grams, colour_sub(order->hub.colour, order->aim)), order->hub.grams,
             0);
    for (int l = 0; l < order->count; l++) draws[l] = choice.best[l] ? choice.best[l]->draw : draw_everything();
    return all >= LEAST_MIXTURE;
}
