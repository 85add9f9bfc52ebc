#include "lp/purchases/demand.h"

#include "base/maths.h"
#include "lp/roles/rounding.h"
#include "problem/hull.h"
#include "problem/instance.h"

enum { FIXED_BY_COLOUR = 4 }; /* of the tubes' amounts, by a target's three axes and its one gram */

static bool group_supplies(Demand *demand, Arena *arena) {
    const PurchaseProblem *problem = demand->problem;
    Colour *colours = ARENA_NEW(arena, Colour, problem->stock_count);
    double *grams = ARENA_NEW(arena, double, problem->stock_count);
    demand->colours = ARENA_NEW(arena, Colour, problem->tube_count + MOST_STOCKS);
    if (arena->failed) return false;
    int count = 0;
    for (int i = 0; i < problem->stock_count; i++) {
        if (problem->stock_grams[i] < 1e-12) continue;
        colours[count] = problem->stock[i];
        grams[count++] = problem->stock_grams[i];
    }
    if (!groups_make(colours, grams, count, MOST_STOCKS, arena, &demand->stock)) return false;
    for (int k = 0; k < problem->tube_count; k++) demand->colours[demand->supplies++] = problem->tubes[k];
    for (int i = 0; i < demand->stock.count; i++) {
        demand->colours[demand->supplies++] = demand->stock.colours[i];
        demand->shortfall = colour_add_scaled(demand->shortfall, -demand->stock.grams[i], demand->stock.colours[i]);
        demand->missing -= demand->stock.grams[i];
    }
    return true;
}

static bool group_targets(Demand *demand, Arena *arena) {
    const PurchaseProblem *problem = demand->problem;
    Colour *reachable = ARENA_NEW(arena, Colour, problem->target_count);
    if (!reachable) return false;
    for (int t = 0; t < problem->target_count; t++) {
        reachable[t] = hull_nearest(demand->colours, demand->supplies, problem->targets[t]).colour;
        demand->shortfall = colour_add(demand->shortfall, reachable[t]);
    }
    demand->missing += problem->target_count;
    const PurchasesTuning *tuning = &demand->tuning;
    double affordable = fmin(tuning->takers * problem->effort, tuning->sharing_steps / square(demand->supplies));
    int most = clamp_int(affordable, tuning->least_takers, tuning->takers);
    return groups_make(reachable, NULL, problem->target_count, most, arena, &demand->takers);
}

double demand_strain(const Demand *demand, double squared) {
    return squared / 2 / (demand->problem->target_count + 10);
}

/* Steering costs in proportion to the root of its strain. The prices put a sum of absolute values in the place of that
 * Euclidean length, and match it for a typical direction. */
static void price_steering(Demand *demand) {
    int tubes = demand->problem->tube_count;
    double freedom = max_int(demand->supplies - FIXED_BY_COLOUR, 1), mean_size = sqrt(2 / M_PI);
    double price = demand_steering_cost(demand) * sqrt(demand_strain(demand, freedom)) / (mean_size * demand->supplies);
    for (int k = 0; k < tubes; k++) {
        double response = fmax(0, demand->unsteered.response[k * demand->supplies + k]);
        /* Rounding to whole grams strains nothing, hence the 1. */
        demand->leeway[k] = sqrt((1 + response) * demand->supplies / freedom);
        demand->steering_price[k] = price / sqrt(1 + response);
    }
}

static double radius_of(const Colour *colours, int count) {
    Colour mean = {0, 0, 0};
    double sum = 0;
    for (int i = 0; i < count; i++) mean = colour_add_scaled(mean, 1.0 / count, colours[i]);
    for (int i = 0; i < count; i++) sum += square(colour_distance(colours[i], mean));
    return sqrt(sum / count);
}

bool demand_measure(Demand *demand, const PurchaseProblem *problem, Arena *arena) {
    *demand = (Demand){.problem = problem, .radius = radius_of(problem->tubes, problem->tube_count)};
    tuning_fill(&PURCHASES_TUNING, problem->overrides, 0, problem->tube_count, &demand->tuning);
    if (!group_supplies(demand, arena) || !group_targets(demand, arena) ||
        !sharing_start(&demand->unsteered, demand->colours, demand->supplies, &demand->takers, arena) ||
        !sharing_start(&demand->trial, demand->colours, demand->supplies, &demand->takers, arena))
        return false;
    demand->fewest = max_int(0, (int)ceil(demand->missing - 1e-6));
    int tubes = problem->tube_count;
    double total = 1e-300;
    for (int i = 0; i < demand->stock.count; i++) demand->natural[tubes + i] = demand->stock.grams[i];
    sharing_solve(&demand->unsteered, demand->natural, tubes, (Colour){0, 0, 0}, problem->control);
    for (int k = 0; k < tubes; k++) total += demand->unsteered.used[k];
    for (int k = 0; k < tubes; k++) demand->natural[k] = demand->unsteered.used[k] / total * fmax(0, demand->missing);
    price_steering(demand);
    double weights[FIXED_BY_COLOUR];
    demand->rigid =
        demand->supplies == FIXED_BY_COLOUR && hull_barycentric(demand->colours, demand->colours[0], weights) != 0;
    return true;
}

/* Leaves over `spare` grams of the supplies, as near as may be to the given sum of colours, and never more of a supply
 * than there is. Returns the part of that sum that is delivered after all. */
static Colour leave_over(const Demand *demand, double spare, Colour excess, double *used) {
    while (spare > 1e-6) {
        Colour colours[MOST_SUPPLIES];
        int supply[MOST_SUPPLIES], count = 0;
        for (int i = 0; i < demand->supplies; i++) {
            colours[count] = demand->colours[i];
            supply[count] = i;
            count += used[i] > 1e-9;
        }
        if (!count) break;
        HullPoint mix = hull_nearest(colours, count, colour_scale(1 / spare, excess));
        double grams = spare;
        for (int i = 0; i < mix.count; i++) grams = fmin(grams, used[supply[mix.index[i]]] / mix.weight[i]);
        for (int i = 0; i < mix.count; i++) used[supply[mix.index[i]]] -= grams * mix.weight[i];
        excess = colour_add_scaled(excess, -grams, mix.colour);
        spare -= grams;
    }
    return excess;
}

double demand_gap_cost(const Demand *demand, double gap) {
    return hypot(ERROR_POINTS * gap, demand->problem->noise) - demand->problem->noise;
}

void demand_price(const Demand *demand, Offer *offer, double *used) {
    const PurchaseProblem *problem = demand->problem;
    double unwanted[MOST_SUPPLIES];
    if (!used) used = unwanted;
    Colour excess = colour_scale(-1, demand->shortfall);
    int total = 0;
    for (int i = 0; i < demand->supplies; i++) {
        int stock = i - problem->tube_count;
        used[i] = stock < 0 ? offer->grams[i] : demand->stock.grams[stock];
        if (stock < 0) excess = colour_add_scaled(excess, offer->grams[i], problem->tubes[i]);
        if (stock < 0) total += offer->grams[i];
    }
    offer->gap = leave_over(demand, total - demand->missing, excess, used);
    offer->cost = problem->gram_cost * (total - demand->fewest) + demand_gap_cost(demand, colour_norm(offer->gap));
}

Offer demand_round(const Demand *demand, int total) {
    Offer offer = {0};
    round_to_total(demand->natural, demand->problem->tube_count, total, offer.grams);
    demand_price(demand, &offer, NULL);
    return offer;
}

double demand_share(Demand *demand, const double *used) {
    Colour gap = {0, 0, 0};
    for (int i = 0; i < demand->supplies; i++) gap = colour_add_scaled(gap, used[i], demand->colours[i]);
    for (int j = 0; j < demand->takers.count; j++)
        gap = colour_add_scaled(gap, -demand->takers.grams[j], demand->takers.colours[j]);
    Colour shift = colour_scale(1.0 / demand->problem->target_count, gap);
    return sharing_solve(&demand->trial, used, 0, shift, demand->problem->control);
}
