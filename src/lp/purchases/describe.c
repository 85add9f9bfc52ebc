#include "lp/purchases/describe.h"

#include "problem/instance.h"

enum { CLUSTERS = 16 };

/* Adds the clusters of targets, each with the recipe that it has when nothing steers it. */
static bool describe_clusters(const Demand *demand, LpData *data, Arena *arena) {
    int tubes = demand->problem->tube_count;
    const Groups *takers = &demand->takers;
    Groups clusters;
    double *usual = ARENA_NEW(arena, double, CLUSTERS *tubes);
    if (!groups_make(takers->colours, takers->grams, takers->count, CLUSTERS, arena, &clusters)) return false;
    for (int j = 0; j < takers->count; j++)
        for (int k = 0; k < tubes; k++)
            usual[clusters.group_of[j] * tubes + k] +=
                takers->grams[j] * demand->unsteered.weights[j * demand->supplies + k];
    for (int i = 0; i < clusters.count * tubes; i++)
        if (usual[i] < 1e-9) usual[i] = 0;
    lp_data_set(data, "CLUSTERS", clusters.count);
    lp_data_colours(data, "wanted", clusters.colours, clusters.count);
    lp_data_numbers(data, "need", clusters.grams, clusters.count);
    lp_data_table(data, "usual", usual, clusters.count, tubes);
    return true;
}

static void describe_offers(const Demand *demand, const Offer *offers, int count, LpData *data) {
    const PurchaseProblem *problem = demand->problem;
    double grams[MOST_OFFERS * MIXPLAN_MAX_TUBES], costs[MOST_OFFERS], least = INFINITY;
    Colour shifts[MOST_OFFERS];
    for (int i = 0; i < count; i++) least = fmin(least, offers[i].cost);
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < problem->tube_count; k++) grams[i * problem->tube_count + k] = offers[i].grams[k];
        costs[i] = offers[i].cost - least;
        shifts[i] = colour_scale(1.0 / problem->target_count, offers[i].gap);
    }
    lp_data_set(data, "OFFERS", count);
    lp_data_table(data, "offer", grams, count, problem->tube_count);
    lp_data_numbers(data, "offer_cost", costs, count);
    lp_data_colours(data, "offer_shift", shifts, count);
}

static void describe_paint(const Demand *demand, LpData *data) {
    const PurchaseProblem *problem = demand->problem;
    lp_data_set(data, "TUBES", problem->tube_count);
    lp_data_colours(data, "tube", problem->tubes, problem->tube_count);
    lp_data_set(data, "STOCKS", demand->stock.count);
    lp_data_colours(data, "stock", demand->stock.colours, demand->stock.count);
    lp_data_numbers(data, "stock_grams", demand->stock.grams, demand->stock.count);
    lp_data_colour(data, "missing_colour", demand->shortfall);
    /* A speck of rounding must not leave the fewest grams short. */
    lp_data_number(data, "missing_grams", demand->fewest - demand->missing < 1e-6 ? demand->fewest : demand->missing);
    lp_data_numbers(data, "natural", demand->natural, problem->tube_count);
}

static void describe_costs(const Demand *demand, LpData *data) {
    const PurchaseProblem *problem = demand->problem;
    lp_data_number(data, "gram_cost", problem->gram_cost);
    lp_data_number(data, "extra_cost", demand->tuning.extra_cost);
    lp_data_number(data, "noise", problem->noise);
    lp_data_number(data, "steering_cost", demand_steering_cost(demand));
    lp_data_numbers(data, "steering_price", demand->steering_price, problem->tube_count);
    lp_data_number(data, "reserve", problem->reserve);
    lp_data_number(data, "unusable_cost", demand->tuning.unusable_cost);
}

/* The prices of the tubes, or of the stock: `count` supplies from `first` on. */
static void describe_prices(const Demand *demand, const PurchaseCuts *cuts, const char *name, int first, int count,
                            LpData *data) {
    double prices[MOST_PURCHASE_CUTS * MIXPLAN_MAX_TUBES];
    for (int cut = 0; cut < cuts->count; cut++)
        for (int i = 0; i < count; i++) prices[cut * count + i] = cuts->prices[cut * demand->supplies + first + i];
    lp_data_table(data, name, prices, count ? cuts->count : 0, count);
}

bool purchases_describe(const Demand *demand, const PurchaseQuestion *question, LpData *data, Arena *arena) {
    int tubes = demand->problem->tube_count;
    if (!describe_clusters(demand, data, arena)) return false;
    describe_paint(demand, data);
    describe_costs(demand, data);
    lp_data_number(data, "least_grams", question->least_grams);
    lp_data_number(data, "most_grams", question->most_grams);
    lp_data_set(data, "MOVES", question->basis.moves);
    lp_data_numbers(data, "origin", question->basis.origin, tubes);
    lp_data_table(data, "basis", question->basis.grams, question->basis.moves, tubes);
    lp_data_set(data, "CUTS", question->cuts.count);
    describe_prices(demand, &question->cuts, "tube_price", 0, tubes, data);
    describe_prices(demand, &question->cuts, "stock_price", tubes, demand->stock.count, data);
    lp_data_numbers(data, "room", question->cuts.room, question->cuts.count);
    describe_offers(demand, question->offers, question->offer_count, data);
    return true;
}
