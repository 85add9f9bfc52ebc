#include "schedule/lanes/meter/gauge.h"

#include "base/rough.h"
#include "problem/hull.h"
#include <assert.h>

/* A draw leaves a little over a cell's worth in its lane. */
static const double CELLS_LEFT = 1.1 * SHORTEST_WALL;

LanePortion gauge_portion(const Stock *stock, int lane, const Draw *draw, Colour aim) {
    double released = draw->share * stock->lane[lane].grams, lost = draw->hub_cells * stock_hub_density(stock);
    Colour deviation = colour_scale(released, colour_sub(stock->lane[lane].colour, aim));
    return (LanePortion){colour_add_scaled(deviation, -lost, colour_sub(stock->hub_colour, aim)), released - lost, 0};
}

static const Lane *corner_lane(const Gauge *gauge, int j) {
    return &gauge->recipe->stock.lane[gauge->recipe->corner[j]];
}

static double most_grams(const Gauge *gauge, int j) {
    if (gauge->recipe->draw[gauge->recipe->corner[j]].share > 0) return 0;
    return corner_lane(gauge, j)->grams * (1 - CELLS_LEFT / corner_lane(gauge, j)->length);
}

static LanePortion given_paint(const LaneRecipe *recipe, Colour aim) {
    const Stock *stock = &recipe->stock;
    LanePortion given = {colour_scale(stock->hub_grams, colour_sub(stock->hub_colour, aim)), stock->hub_grams, 0};
    for (int l = 0; l < stock->lane_count; l++) {
        LanePortion portion = gauge_portion(stock, l, &recipe->draw[l], aim);
        given.deviation = colour_add(given.deviation, portion.deviation);
        given.grams += portion.grams;
    }
    return given;
}

/* The paint that is in the mixture before the corners add theirs, less what they typically take in as taint. */
typedef struct {
    double grams;
    Colour colour;
    double of_corner[CORNERS]; /* the grams of each corner that it stands for */
} BasePaint;

static BasePaint expected_base(Gauge *gauge, const Frame *frame) {
    const Stock *stock = &gauge->recipe->stock;
    double cells_ahead = 0;
    for (int j = 0; j < gauge->corners; j++) cells_ahead += corner_lane(gauge, j)->length - corner_lane(gauge, j)->wall;
    double lost = gauge->tuning->taint * cells_ahead * stock_hub_density(stock);
    gauge->taint_spread = lost / 2;

    LanePortion given = given_paint(gauge->recipe, (Colour){0, 0, 0});
    BasePaint base = {.grams = given.grams - lost, .colour = gauge->aim};
    if (base.grams > 1e-15)
        base.colour = colour_scale(1 / base.grams, colour_add_scaled(given.deviation, -lost, stock->hub_colour));
    frame_weights(frame, base.colour, base.of_corner);
    for (int j = 0; j < CORNERS; j++) base.of_corner[j] *= base.grams;
    return base;
}

/* Finds the grams to mix for which every corner's amount is there to be drawn. Returns false if there are none. */
static bool find_range(Gauge *gauge, const BasePaint *base) {
    double low = gauge->recipe->low, high = gauge->recipe->high;
    for (int j = 0; j < gauge->corners; j++) {
        double weight = fabs(gauge->weight[j]) < 1e-15 ? 1e-15 : gauge->weight[j];
        double at_none = base->of_corner[j] / weight;
        double at_most = (base->of_corner[j] + most_grams(gauge, j)) / weight;
        low = fmax(low, fmin(at_none, at_most));
        high = fmin(high, fmax(at_none, at_most));
    }
    gauge->low = low;
    gauge->width = high - low;
    return high > low;
}

/* The colour nearest to the aim that a mixture of `grams` can have. Returns false if the lanes hold too little. */
static bool nearest_mixture(const Gauge *gauge, const BasePaint *base, const Colour *corners, double grams,
                            Colour *colour) {
    double rest = fmax(grams - base->grams, 1e-9), amount[CORNERS] = {0}, missing = rest, room = 0;
    Colour wanted = colour_add_scaled(gauge->aim, base->grams / rest, colour_sub(gauge->aim, base->colour));
    HullPoint nearest = hull_nearest(corners, gauge->corners, wanted);
    for (int i = 0; i < nearest.count; i++) amount[nearest.index[i]] = rest * nearest.weight[i];
    for (int j = 0; j < gauge->corners; j++) {
        amount[j] = fmin(amount[j], most_grams(gauge, j));
        missing -= amount[j];
        room += most_grams(gauge, j) - amount[j];
    }
    if (room <= missing) return false;
    Colour paint = colour_scale(base->grams, base->colour);
    for (int j = 0; j < gauge->corners; j++) {
        double extra = missing / room * (most_grams(gauge, j) - amount[j]);
        paint = colour_add_scaled(paint, amount[j] + extra, corners[j]);
    }
    *colour = colour_scale(1 / (base->grams + rest), paint);
    return true;
}

/* Moves the aim to the nearest colour within reach. A larger mixture dilutes the hub's paint, so may come nearer. */
static bool settle_for_nearest(Gauge *gauge, const BasePaint *base, const Colour *corners) {
    const LaneRecipe *recipe = gauge->recipe;
    Colour best = gauge->aim, colour;
    gauge->miss = INFINITY;
    gauge->width = (recipe->high - recipe->low) / 2;
    for (int i = 0; i < 3; i++) {
        double low = fmax(i ? recipe->low + (i - 1) * gauge->width : 1, base->grams);
        if (!nearest_mixture(gauge, base, corners, low + gauge->width / 2, &colour)) break;
        if (colour_distance(colour, recipe->aim) < gauge->miss - 1e-12) {
            gauge->miss = colour_distance(colour, recipe->aim);
            gauge->low = low;
            best = colour;
        }
    }
    gauge->aim = best;
    return gauge->miss < INFINITY;
}

/* Draws that take too many visits to list are left out, unless the amount is too small for any simpler ones. */
static void set_spacings(Gauge *gauge, int j, double most_visits) {
    const LanesTuning *tuning = gauge->tuning;
    double *spacing = gauge->spacing[j];
    spacing[0] = 2 * fabs(gauge->amount[j]) + gauge->wobble[j] + 1e-14;
    for (int moves = 1; moves <= MOST_MOVES; moves++) spacing[moves] = INFINITY;
    if (j >= gauge->corners) return;
    gauge->lane[j] = *corner_lane(gauge, j);
    if (most_grams(gauge, j) < 1e-12) return;
    Lane *lane = &gauge->lane[j];
    double share = fmin(gauge->amount[j] / lane->grams, 1 - DENSE_CELLS_LEFT / lane->length), finest = INFINITY;
    lane->length =
        clamp_int(lane->length * (1 - tuning->headroom + share), (lane->wall + lane->length + 1) / 2, lane->length);
    for (int moves = 1; moves <= MOST_MOVES; moves++) {
        double listed = fmin(most_visits / (draws_visits(lane, moves, share) + 1), 1);
        double density = draws_density(lane, moves, share) * sqrt(listed);
        bool worth_listing =
            listed >= tuning->least_listed || share * lane->length < tuning->tiny_draw || finest == INFINITY;
        if (density > 0 && worth_listing) spacing[moves] = lane->grams / density;
        finest = fmin(finest, spacing[moves]);
    }
}

bool gauge_set(Gauge *gauge, const LaneRecipe *recipe, const Span *span, const LanesTuning *tuning,
               double most_visits) {
    assert(recipe->low >= 1 && recipe->high >= recipe->low);
    *gauge = (Gauge){.recipe = recipe, .tuning = tuning, .corners = span->corners, .aim = recipe->aim};
    Colour corners[CORNERS] = {{0}};
    Frame frame;
    for (int j = 0; j < gauge->corners; j++) corners[j] = corner_lane(gauge, j)->colour;
    if (!frame_set(&frame, span, corners)) return false;
    BasePaint base = expected_base(gauge, &frame);
    frame_weights(&frame, gauge->aim, gauge->weight);
    if (!find_range(gauge, &base)) {
        if (!settle_for_nearest(gauge, &base, corners)) return false;
        frame_weights(&frame, gauge->aim, gauge->weight);
    }
    gauge->given = given_paint(recipe, gauge->aim);
    gauge->volume = frame.volume;
    double hub_weight[CORNERS];
    frame_weights(&frame, recipe->stock.hub_colour, hub_weight);
    for (int j = 0; j < CORNERS; j++) {
        gauge->height[j] = frame_height(&frame, j);
        gauge->arm[j] = j < gauge->corners ? colour_distance(corners[j], gauge->aim) : 0;
        gauge->amount[j] = (gauge->low + gauge->width / 2) * gauge->weight[j] - base.of_corner[j];
        gauge->wobble[j] = gauge->taint_spread * fabs(hub_weight[j] - gauge->weight[j]);
        set_spacings(gauge, j, most_visits);
    }
    return true;
}

static double spacing_of(const MeterAttempt *attempt, int j) { return attempt->gauge->spacing[j][attempt->moves[j]]; }

/* Half the range of amounts that could be part of an exact mixture. */
static double exact_reach(const MeterAttempt *attempt, int j) {
    return attempt->width / 2 * fabs(attempt->gauge->weight[j]) + attempt->wobble * attempt->gauge->wobble[j];
}

double gauge_reach(const MeterAttempt *attempt, int corner) {
    return exact_reach(attempt, corner) + spacing_of(attempt, corner) + attempt->error / attempt->gauge->height[corner];
}

/* Sorts `order` by rising value. */
static void sort_corners(const double value[CORNERS], int order[CORNERS]) {
    for (int j = 0; j < CORNERS; j++) {
        int at = j;
        for (; at > 0 && value[order[at - 1]] > value[j]; at--) order[at] = order[at - 1];
        order[at] = j;
    }
}

/* Counts the mixtures per unit of error cubed. A corner whose draws lie closer together than the error adds no more
 * than that to the count, which leaves a problem in two dimensions, or in one. */
static double expected_error(const MeterAttempt *attempt) {
    const LanesTuning *tuning = attempt->gauge->tuning;
    const Gauge *gauge = attempt->gauge;
    double grain[CORNERS], scale = tuning->clumping * gauge->volume / (attempt->width * attempt->wobble), gap = 0;
    double plain = 0; /* what rounding each amount up would cost at most, with the surplus that it leaves */
    int order[CORNERS];
    for (int j = 0; j < CORNERS; j++) {
        double spacing = spacing_of(attempt, j), beyond = attempt->moves[j] ? spacing / 4 : fabs(gauge->amount[j]);
        grain[j] = spacing * gauge->height[j];
        scale /= gauge->height[j];
        plain += spacing * (gauge->arm[j] + 1);
        double error_per_gram = rough_max(gauge->height[j], gauge->arm[j] / tuning->gap_arm);
        gap = rough_max(gap, (beyond - exact_reach(attempt, j)) * error_per_gram);
    }
    sort_corners(grain, order);
    double coarse = scale * grain[order[3]] * grain[order[2]];
    double in_space = cbrt(coarse * grain[order[1]] * grain[order[0]]);
    double in_plane = sqrt(2 * coarse * grain[order[1]]), on_line = 4 * coarse;
    return rough_max(rough_min(rough_max(rough_max(in_space, in_plane), on_line), plain), gap);
}

/* Pairs the longest list with the shortest. Returns the factor by which the lists could grow, or must shrink. */
static double arrange_lists(MeterAttempt *attempt, const AttemptLimits *limits) {
    const LanesTuning *tuning = attempt->gauge->tuning;
    double count[CORNERS];
    int by_count[CORNERS];
    for (int j = 0; j < CORNERS; j++)
        count[j] = attempt->moves[j] ? 2 * exact_reach(attempt, j) / spacing_of(attempt, j) + 2 : 1;
    sort_corners(count, by_count);
    double outer = count[by_count[0]] * count[by_count[3]], inner = count[by_count[1]] * count[by_count[2]];
    int first = outer < inner ? 0 : 2; /* matching visits the first side twice */
    attempt->order[first] = by_count[0];
    attempt->order[first + 1] = by_count[3];
    attempt->order[2 - first] = by_count[1];
    attempt->order[3 - first] = by_count[2];
    double longest = rough_min(tuning->list_fill * MOST_PORTIONS, limits->pairs / tuning->list_pairs);
    return rough_min(sqrt(limits->pairs / (tuning->pairs_formed * rough_max(outer, inner))),
                     longest / count[by_count[3]]);
}

static void narrow(MeterAttempt *attempt, double factor) {
    attempt->width *= factor;
    if (attempt->gauge->taint_spread > attempt->width)
        attempt->wobble = rough_max(attempt->wobble * factor, attempt->width / attempt->gauge->taint_spread);
    attempt->wobble = rough_min(attempt->wobble, 1);
}

MeterAttempt gauge_forecast(const Gauge *gauge, const int moves[CORNERS], const AttemptLimits *limits) {
    MeterAttempt attempt = {.gauge = gauge, .width = gauge->width, .wobble = 1, .error = INFINITY};
    for (int j = 0; j < CORNERS; j++) {
        attempt.moves[j] = moves[j];
        attempt.total_moves += moves[j];
        if (spacing_of(&attempt, j) == INFINITY) return attempt;
    }
    double factor = arrange_lists(&attempt, limits);
    attempt.natural_width = gauge->width * factor;
    if (factor < 1) narrow(&attempt, factor);
    attempt.error = expected_error(&attempt);
    if (attempt.error < limits->enough) {
        narrow(&attempt, rough_max(square(attempt.error / limits->enough), gauge->tuning->least_narrowing));
        attempt.error = expected_error(&attempt);
    }
    return attempt;
}
