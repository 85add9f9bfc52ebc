#include "lp/purchases/cuts.h"

#include "base/maths.h"

#include <string.h>

static const double LEAST_DEPTH = 0.01; /* grams; the sharing is no more exact than this */

bool purchase_cuts_start(PurchaseCuts *cuts, const Demand *demand, Arena *arena) {
    *cuts = (PurchaseCuts){.prices = ARENA_NEW(arena, double, MOST_PURCHASE_CUTS * demand->supplies)};
    return !arena->failed;
}

static double steering_along(const Demand *demand, const double *prices, const double *used) {
    double sum = 0;
    for (int i = 0; i < demand->supplies; i++) sum += prices[i] * (used[i] - demand->natural[i]);
    return sum;
}

/* The trial's pulls, with its mean slope folded in. A gap moves all targets alike, and then leaves the cut in place. */
static void read_prices(const Demand *demand, double *prices) {
    const Sharing *trial = &demand->trial;
    Colour slope = {0, 0, 0};
    for (int j = 0; j < demand->takers.count; j++)
        slope = colour_add_scaled(slope, demand->takers.grams[j] / demand->problem->target_count, trial->slopes[j]);
    double low = INFINITY, high = -INFINITY;
    for (int i = 0; i < demand->supplies; i++) {
        prices[i] = trial->pull[i] + colour_dot(slope, demand->colours[i]);
        low = fmin(low, prices[i]);
        high = fmax(high, prices[i]);
    }
    for (int i = 0; i < demand->supplies; i++) prices[i] = high - low > 1e-3 ? (prices[i] - low) / (high - low) : 0;
}

/* Under strong pulls, each target takes the recipe that is dearest at those prices, so no sharing lies beyond the
 * trial's. Keeps the sharpest such cut that `used` breaks by more than `depth`. */
static void add_cut(PurchaseCuts *cuts, Demand *demand, const double *used, double depth) {
    double prices[MOST_SUPPLIES];
    bool found = false;
    for (int round = 0; round <= demand->tuning.sharpenings; round++) {
        if (round) sharing_sharpen(&demand->trial);
        read_prices(demand, prices);
        double room = steering_along(demand, prices, demand->trial.used);
        if (!(steering_along(demand, prices, used) - room > depth)) break;
        memcpy(&cuts->prices[cuts->count * demand->supplies], prices, (size_t)demand->supplies * sizeof *prices);
        cuts->room[cuts->count] = room;
        found = true;
    }
    cuts->count += found;
}

double purchase_cuts_try(PurchaseCuts *cuts, Demand *demand, Offer offer) {
    /* Then nothing is steered, and the gap is all: where one target has no room for its share of it, the others do. */
    if (demand->rigid) return 0;
    double used[MOST_SUPPLIES], known = 0;
    demand_price(demand, &offer, used);
    /* Steering farther than the offer asks proves that the reserve is there. */
    for (int k = 0; k < demand->problem->tube_count; k++)
        used[k] = demand->natural[k] + (used[k] - demand->natural[k]) / (1 - demand->problem->reserve);
    double unusable = demand_share(demand, used);
    for (int cut = 0; cut < cuts->count; cut++)
        known = fmax(known, steering_along(demand, &cuts->prices[cut * demand->supplies], used) - cuts->room[cut]);
    if (unusable > 0 && cuts->count < MOST_PURCHASE_CUTS && !control_stopped(demand->problem->control))
        add_cut(cuts, demand, used, 2 * known + LEAST_DEPTH);
    return unusable;
}
