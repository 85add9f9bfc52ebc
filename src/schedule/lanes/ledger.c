#include "schedule/lanes/ledger.h"

#include "base/maths.h"
#include "problem/hull.h"

#include <string.h>

/* What is bought and what is asked differ by some gap. Errors that all point that way add up to no more than the gap,
 * and they hide the small errors at right angles to them, so each target left takes an equal part. */
static void update_shift(Ledger *ledger) {
    const Supply *supply = ledger->supply;
    const Stock *stock = ledger_stock(ledger);
    Colour paint = colour_scale(stock->hub_grams, stock->hub_colour);
    double grams = stock->hub_grams, targets = max_int(ledger_targets_left(ledger), 1);
    for (int k = 0; k < supply->held; k++) {
        paint = colour_add_scaled(paint, ledger->quota[k] - supply->leftover[k], supply->colour[k]);
        grams += ledger->quota[k] - supply->leftover[k];
    }
    for (int l = 0; l < stock->lane_count; l++) {
        paint = colour_add_scaled(paint, stock->lane[l].grams, stock->lane[l].colour);
        grams += stock->lane[l].grams;
    }
    /* After an unplanned purchase there is paint to spare, which is taken to be of the goals' mean colour. */
    ledger->shift = colour_scale(1 / targets, colour_add_scaled(paint, -grams / targets, ledger->goals_left));
}

void ledger_start(Ledger *ledger, const Supply *supply, Builder *builder) {
    *ledger = (Ledger){.supply = supply, .pourer = {builder, &supply->layout, &supply->span}};
    Colour homes[MAX_LANES];
    for (int l = 0; l < supply->layout.lane_count; l++) {
        homes[l] = supply->colour[supply->home[l]];
    }
    pouring_start(&ledger->pourer, homes);
    memcpy(ledger->quota, supply->grams, sizeof ledger->quota);
    for (int t = 0; t < ledger_targets_left(ledger); t++)
        ledger->goals_left = colour_add(ledger->goals_left, supply->goal[t]);
    update_shift(ledger);
}

Colour ledger_aim(const Ledger *ledger, int ahead) {
    const Supply *supply = ledger->supply;
    Colour aim = colour_add(supply->goal[ledger->target + ahead], ledger->shift);
    HullPoint nearest = hull_nearest(supply->colour, supply->held, aim);
    return nearest.distance > 1e-12 ? nearest.colour : aim;
}

double ledger_unused(const Ledger *ledger, int tube) {
    const Supply *supply = ledger->supply;
    double grams = ledger->quota[tube] - supply->leftover[tube] - supply->planned[ledger->target * supply->held + tube];
    for (int l = 0; l < supply->layout.lane_count; l++)
        grams += ledger->blend[l][tube] * ledger_stock(ledger)->lane[l].grams;
    return grams;
}

double ledger_spare_moves(const Ledger *ledger) {
    int targets = ledger_targets_left(ledger);
    int operations = builder_operations_left(ledger->pourer.builder) - targets - ledger->supply->layout.lane_count;
    for (int k = 0; k < ledger->supply->held; k++) operations -= ledger->quota[k];
    /* Once all is bought, can_afford still holds back an add for each target. */
    return (operations - min_int(targets, ledger->supply->ending) - 2) / 2.0;
}

/* Whether a plain finish would still be possible after so many more operations and deliveries. */
static bool can_afford(Ledger *ledger, int operations, int deliveries) {
    int needed = operations + 2 * (ledger_targets_left(ledger) - deliveries);
    if (needed > builder_operations_left(ledger->pourer.builder)) ledger->exhausted = true;
    return !ledger->exhausted;
}

void ledger_add(Ledger *ledger, int lane, int tube) {
    if (!can_afford(ledger, 3, 0) || !pouring_add(&ledger->pourer, lane, ledger->supply->tube[tube])) return;
    ledger->quota[tube]--;
    double share = 1 / ledger_stock(ledger)->lane[lane].grams;
    for (int k = 0; k < ledger->supply->held; k++)
        ledger->blend[lane][k] += share * ((k == tube) - ledger->blend[lane][k]);
}

/* The tube nearest to the next goal; if possible, one that was to be bought anyway. */
static int stopgap_tube(const Ledger *ledger) {
    int best = 0;
    double least = INFINITY;
    for (int k = 0; k < ledger->supply->held; k++) {
        double cost =
            colour_distance(ledger->supply->colour[k], ledger_aim(ledger, 0)) + (ledger->quota[k] > 0 ? 0 : 1e6);
        if (cost >= least) continue;
        least = cost;
        best = k;
    }
    return best;
}

void ledger_deliver(Ledger *ledger, const Draw *draws) {
    const Stock *stock = ledger_stock(ledger);
    const Palette *palette = &ledger->pourer.builder->palette;
    Draw nothing[MAX_LANES];
    for (int l = 0; l < stock->lane_count; l++) nothing[l] = draw_nothing(&stock->lane[l]);
    if (!draws) draws = nothing;
    if (!can_afford(ledger, pouring_operations(stock, draws) + 1, 1)) return;

    int stopgap = stopgap_tube(ledger), adds = palette->adds;
    pouring_deliver(&ledger->pourer, draws, ledger->supply->tube[stopgap]);
    ledger->last_error = colour_distance(stock->hub_colour, ledger_aim(ledger, 0));
    if (palette->adds > adds && ledger->quota[stopgap] > 0) ledger->quota[stopgap]--;
    ledger->goals_left = colour_sub(ledger->goals_left, ledger->supply->goal[ledger->target++]);
    /* In the ending, errors can go into the leftover instead of being made up for. */
    if (ledger->supply->exact || ledger_targets_left(ledger) >= ledger->supply->ending) update_shift(ledger);
}
