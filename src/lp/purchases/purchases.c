#include "lp/purchases/purchases.h"

#include "lp/purchases/milp.h"
#include "problem/instance.h"

#include <string.h>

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
    Status status = demand_measure(&demand, problem, &arena) ? MIXPLAN_OK : FAIL_MEMORY(error);
    if (!status) {
        Offer chosen = demand_round(&demand, demand.fewest + problem->least_extra);
        if (problem->fixed)
            memcpy(chosen.grams, problem->fixed, (size_t)problem->tube_count * sizeof(int));
        else if (model)
            status = purchases_choose(model, &demand, &chosen, &arena, error);
        if (!status) conclude(&demand, &chosen, purchases, shares);
    }
    arena_free(&arena);
    return status;
}
