#include "lp/purchases/purchases.h"

#include "base/maths.h"
#include "lp/glpk/solver.h"
#include "lp/purchases/offers.h"
#include "problem/instance.h"

#include <string.h>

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

static int most_grams(const Demand *demand) {
    return demand->fewest + max_int(demand->problem->least_extra, demand->problem->most_extra);
}

static void describe_paint(const Demand *demand, LpData *data) {
    const PurchaseProblem *problem = demand->problem;
    lp_data_set(data, "TUBES", problem->tube_count);
    lp_data_colours(data, "tube", problem->tubes, problem->tube_count);
    lp_data_set(data, "STOCKS", demand->stock.count);
    lp_data_colours(data, "stock", demand->stock.colours, demand->stock.count);
    lp_data_numbers(data, "stock_grams", demand->stock.grams, demand->stock.count);
    lp_data_number(data, "least_grams", demand->fewest + problem->least_extra);
    lp_data_number(data, "most_grams", most_grams(demand));
    lp_data_number(data, "gram_cost", problem->gram_cost);
    lp_data_number(data, "steering_cost", demand_steering_cost(demand));
}

static Status read_answer(const Model *model, const Lp *lp, const Demand *demand, Offer *chosen, Error *error) {
    double total = 0;
    for (int k = 0; k < demand->problem->tube_count; k++)
        total += chosen->grams[k] =
            clamp_int(round(lp_value(lp, lp_column(lp, "buy[%d]", k))), 0, MIXPLAN_MAX_OPERATIONS);
    if (total >= demand->fewest && total <= most_grams(demand)) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: 'buy' adds up to %.0f whole grams, but must be from %d to %d",
                model->name, total, demand->fewest, most_grams(demand));
}

/* The built-in model has one branch for each offer, and each is an LP. They are solved in turn, because offers differ
 * so little that GLPK's own branch and bound can cycle between them, where no count of iterations can stop it. */
static Status solve_branches(const Model *model, Lp *lp, const Demand *demand, int offers, Offer *chosen,
                             Error *error) {
    bool whole = model->authority == MODEL_DECIDES;
    double least = INFINITY;
    for (int branch = 0; branch < (whole ? 1 : offers); branch++) {
        for (int i = 0; i < offers && !whole; i++)
            lp_set_column_bounds(lp, lp_column(lp, "pick[%d]", i), i == branch, i == branch);
        LpResult result;
        TRY(lp_solve(lp, &(LpLimits){.relax = !whole, .control = demand->problem->control}, &result, error));
        if (!lp_has_answer(&result) || result.objective >= least) continue;
        least = result.objective;
        TRY(read_answer(model, lp, demand, chosen, error));
    }
    return MIXPLAN_OK;
}

/* Leaves `chosen` alone if the model ends without an answer. */
static Status ask_model(const Model *model, const Demand *demand, const Offer *offers, int count, Offer *chosen,
                        Arena *arena, Error *error) {
    LpData data = {.model = model, .control = demand->problem->control};
    if (!describe_clusters(demand, &data, arena)) return FAIL_MEMORY(error);
    describe_paint(demand, &data);
    describe_offers(demand, offers, count, &data);
    Lp *lp;
    TRY(lp_open(&data, &lp, error));
    Status status = solve_branches(model, lp, demand, count, chosen, error);
    lp_close(lp);
    return status;
}

static void conclude(Demand *demand, Offer *chosen, Purchases *purchases, double *shares) {
    const PurchaseProblem *problem = demand->problem;
    double used[MOST_SUPPLIES];
    demand_price(demand, chosen, used);
    *purchases = (Purchases){.extra = -demand->fewest, .gap = chosen->gap};
    for (int k = 0; k < problem->tube_count; k++) {
        purchases->extra += purchases->grams[k] = chosen->grams[k];
        purchases->leftover[k] = chosen->grams[k] - used[k];
        purchases->natural[k] = demand->natural[k];
    }
    purchases->cost = problem->gram_cost * purchases->extra + ERROR_POINTS * colour_norm(chosen->gap);
    if (!shares) return;
    demand_share(demand, used);
    for (int t = 0; t < problem->target_count; t++)
        memcpy(&shares[t * problem->tube_count], &demand->trial.weights[demand->takers.group_of[t] * demand->supplies],
               (size_t)problem->tube_count * sizeof *shares);
}

Status purchases_plan(const Model *model, const PurchaseProblem *problem, Purchases *purchases, double *shares,
                      Error *error) {
    Arena arena = {0};
    Demand demand;
    Offer offers[MOST_OFFERS];
    int count = !demand_measure(&demand, problem, &arena) ? 0
                : problem->fixed                          ? 1
                                                          : offers_find(&demand, offers, &arena);
    if (problem->fixed) memcpy(offers[0].grams, problem->fixed, (size_t)problem->tube_count * sizeof(int));
    Status status = count ? MIXPLAN_OK : FAIL_MEMORY(error);
    if (!status) {
        Offer chosen = offers[0];
        if (model && !problem->fixed) status = ask_model(model, &demand, offers, count, &chosen, &arena, error);
        if (!status) conclude(&demand, &chosen, purchases, shares);
    }
    arena_free(&arena);
    return status;
}
