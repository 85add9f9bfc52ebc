#include "lp/purchases/milp.h"

#include "base/maths.h"
#include "lp/glpk/listener.h"
#include "lp/purchases/describe.h"
#include "lp/roles/rounding.h"

#include <string.h>

enum {
    NODE_ITERATIONS = 2000, /* a node takes a few, unless the simplex method cycles */
    USUAL_SUPPLIES = 32,    /* with more, a node takes longer in proportion, so fewer are allowed */
    MOST_EFFORT = 16,       /* by then, more nodes find nothing */
};

typedef struct {
    const Model *model;
    Demand *demand;
    Arena *arena;
    PurchaseQuestion question;
    int count;
    struct {
        Offer offer;
        double points; /* the model's objective, and the cost of the grams that proved unusable */
    } best[MOST_OFFERS + 1];
} PurchaseRounds;

static int least_total(const Demand *demand) { return demand->fewest + demand->problem->least_extra; }

static int most_total(const Demand *demand) {
    return max_int(least_total(demand), demand->fewest + demand->problem->most_extra);
}

/* Any other model is asked once, for all totals, with the limits that every role has. */
static bool is_asked_in_rounds(const Model *model) {
    return model_declares(model, "CUTS") || model_declares(model, "MOVES");
}

static LpLimits limits_for(const Model *model, const Demand *demand) {
    const PurchasesTuning *tuning = &demand->tuning;
    double share =
        sqrt(fmin(demand->problem->effort, MOST_EFFORT)) * fmin(1, (double)USUAL_SUPPLIES / demand->supplies);
    bool in_rounds = is_asked_in_rounds(model);
    return (LpLimits){.nodes = in_rounds ? max_int(tuning->least_nodes, (int)(tuning->nodes * share)) : 0,
                      .node_iterations = NODE_ITERATIONS,
                      .last_first = model_declares(model, "MOVES"),
                      .gap = in_rounds ? tuning->tolerance : 0,
                      .control = demand->problem->control};
}

/* Rounds each tube by itself; or by largest remainders, if only that keeps the total in range or as the model has it.
 */
static Status read_answer(const Model *model, const Lp *lp, const Demand *demand, Offer *answer, Error *error) {
    int tubes = demand->problem->tube_count;
    double bought[MIXPLAN_MAX_TUBES], sum = 0, total = 0;
    *answer = (Offer){0};
    for (int k = 0; k < tubes; k++) {
        sum += bought[k] = clamp(lp_value(lp, lp_column(lp, "buy[%d]", k)), 0, MIXPLAN_MAX_OPERATIONS);
        total += answer->grams[k] = (int)round(bought[k]);
    }
    if (total != round(sum) && round(sum) >= demand->fewest && round(sum) <= most_total(demand)) {
        total = round(sum);
        round_to_total(bought, tubes, (int)total, answer->grams);
    }
    if (total < demand->fewest || total > most_total(demand))
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: 'buy' adds up to %.0f whole grams, but must be from %d to %d",
                    model->name, total, demand->fewest, most_total(demand));
    demand_price(demand, answer, NULL);
    listener_note_recipe(model->listener, colour_norm(answer->gap));
    return MIXPLAN_OK;
}

/* Solves the question once. Sets `answer` if the result has one. */
static Status ask(PurchaseRounds *rounds, const Model *model, Offer *answer, LpResult *result, Error *error) {
    const Model *rival;
    for (int i = 0; (rival = listener_rival(model, i)); i++) {
        if (model_declares(rival, "OFFERS") && !rounds->question.offer_count)
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s: it takes OFFERS, and %s's run makes none (let its own run pose the problems)", rival->name,
                        model->name);
        TRY(ask(rounds, rival, answer, result, error));
    }
    LpData data = {.model = model, .control = rounds->demand->problem->control};
    if (!purchases_describe(rounds->demand, &rounds->question, &data, rounds->arena)) return FAIL_MEMORY(error);
    Lp *lp;
    TRY(lp_open(&data, &lp, error));
    LpLimits limits = limits_for(model, rounds->demand);
    Status status = lp_solve(lp, &limits, result, error);
    /* Cuts and narrow ranges are our doing, so a model need only answer one of the questions. */
    bool excused = rounds->count || rounds->question.most_grams < most_total(rounds->demand);
    if (status == MIXPLAN_BAD_MODEL && excused) status = MIXPLAN_OK;
    if (!status && lp_has_answer(result)) status = read_answer(model, lp, rounds->demand, answer, error);
    lp_close(lp);
    return status;
}

static bool is_known(const PurchaseRounds *rounds, const Offer *offer) {
    for (int i = 0; i < rounds->count; i++)
        if (!memcmp(rounds->best[i].offer.grams, offer->grams, sizeof offer->grams)) return true;
    return false;
}

static void keep(PurchaseRounds *rounds, const Offer *offer, double points) {
    int at = rounds->count;
    for (; at > 0 && rounds->best[at - 1].points > points; at--) rounds->best[at] = rounds->best[at - 1];
    rounds->best[at].offer = *offer;
    rounds->best[at].points = points;
    rounds->count = min_int(rounds->count + 1, MOST_OFFERS);
}

/* Tries the answer on the targets, if the model takes cuts, and keeps it. Returns its unusable grams. */
static double try_answer(PurchaseRounds *rounds, Offer *answer, double points) {
    Demand *demand = rounds->demand;
    bool takes_cuts = model_declares(rounds->model, "CUTS");
    double unusable = takes_cuts ? purchase_cuts_try(&rounds->question.cuts, demand, *answer) : 0;
    answer->cost += demand->tuning.unusable_cost * unusable;
    keep(rounds, answer, points + demand->tuning.unusable_cost * unusable);
    return unusable;
}

/* Solves for totals in this range until an answer calls for no new cut. A search that reaches its limit with nothing
 * usable had too fine a basis. */
static Status solve_range(PurchaseRounds *rounds, int least, int most, Error *error) {
    Demand *demand = rounds->demand;
    PurchaseQuestion *question = &rounds->question;
    question->least_grams = least;
    question->most_grams = most;
    int coarser = 0;
    basis_reduce(demand, least, coarser, &question->basis);
    double nodes_left = demand->tuning.full_searches * limits_for(rounds->model, demand).nodes;
    for (int round = 0; round < demand->tuning.rounds && nodes_left >= 0; round++) {
        Offer answer;
        LpResult result;
        TRY(ask(rounds, rounds->model, &answer, &result, error));
        nodes_left -= result.nodes;
        int cuts = question->cuts.count;
        bool promising = lp_has_answer(&result) && !is_known(rounds, &answer) &&
                         (!rounds->count || result.objective < rounds->best[0].points);
        if (promising && try_answer(rounds, &answer, result.objective) == 0) break;
        if (control_stopped(demand->problem->control)) break;
        bool cut_short = result.outcome == LP_FEASIBLE || result.outcome == LP_UNFINISHED;
        if (cut_short && model_declares(rounds->model, "MOVES"))
            basis_reduce(demand, least, ++coarser, &question->basis);
        else if (question->cuts.count == cuts)
            break;
    }
    return MIXPLAN_OK;
}

/* An extra gram closes gaps of thousands of points, so totals with one need a far coarser basis than the least does. */
static Status solve_totals(PurchaseRounds *rounds, Error *error) {
    const Demand *demand = rounds->demand;
    const PurchaseProblem *problem = demand->problem;
    int least = least_total(demand), most = most_total(demand);
    bool apart = is_asked_in_rounds(rounds->model);
    TRY(solve_range(rounds, least, apart ? least : most, error));
    double cheapest_extra =
        1 + problem->noise + (problem->gram_cost + demand->tuning.extra_cost) * (problem->least_extra + 1);
    bool extra_may_pay = !rounds->count || rounds->best[0].points > cheapest_extra;
    if (!apart || least == most || !extra_may_pay || control_stopped(problem->control)) return MIXPLAN_OK;
    return solve_range(rounds, least + 1, most, error);
}

/* Leaves the model's best answers in `rounds`. One that advises is held against the rounded natural use. */
static Status solve_model(PurchaseRounds *rounds, const Offer *rounded, Error *error) {
    if (!purchase_cuts_start(&rounds->question.cuts, rounds->demand, rounds->arena)) return FAIL_MEMORY(error);
    TRY(solve_totals(rounds, error));
    bool worse = rounds->count && rounds->model->authority == MODEL_ADVISES && !rounds->question.offer_count &&
                 rounds->best[0].offer.cost > rounded->cost;
    if (worse || !rounds->count) keep(rounds, rounded, -INFINITY);
    return MIXPLAN_OK;
}

Status purchases_choose(const Model *model, Demand *demand, Offer *chosen, Arena *arena, Error *error) {
    PurchaseRounds *rounds = ARENA_NEW(arena, PurchaseRounds, 1);
    if (!rounds) return FAIL_MEMORY(error);
    Model built_in = model_built_in(ROLE_PURCHASES); /* with no listener: that follows `model` alone */
    bool takes_offers = model_declares(model, "OFFERS");
    *rounds = (PurchaseRounds){.model = takes_offers ? &built_in : model, .demand = demand, .arena = arena};
    TRY(solve_model(rounds, chosen, error));
    *chosen = rounds->best[0].offer;
    if (!takes_offers) return MIXPLAN_OK;
    for (int i = 0; i < rounds->count; i++) rounds->question.offers[i] = rounds->best[i].offer;
    rounds->question.offer_count = rounds->count;
    rounds->count = 0;
    rounds->model = model;
    TRY(solve_model(rounds, chosen, error));
    *chosen = rounds->best[0].offer;
    return MIXPLAN_OK;
}
