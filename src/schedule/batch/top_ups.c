#include "schedule/batch/top_ups.h"

#include "schedule/common/tubes.h"

#include <string.h>

bool top_ups_start(TopUps *top_ups, const Job *job, const BatchTuning *tuning, const MoveRules *rules, Arena *arena) {
    *top_ups = (TopUps){.job = job,
                        .tuning = tuning,
                        .rules = rules,
                        .promised = ARENA_NEW(arena, bool, job->instance->target_count),
                        .promises = ARENA_NEW(arena, Promise, job->instance->target_count),
                        .credit = 1};
    return !arena->failed;
}

bool top_ups_are_wanted(const Job *job) { return job_wants(job, ROLE_GRAMS) || job_wants(job, ROLE_CLUSTER); }

double unavoidable_error(const Instance *instance, int target) {
    Colour goal = tubes_goal(instance->tubes, instance->tube_count, instance->targets[target]);
    return ERROR_POINTS * colour_distance(goal, instance->targets[target]);
}

static int sharers_end(const TopUps *top_ups, int due) {
    return min_int(due + top_ups->tuning->sharer_targets + 1, top_ups->job->instance->target_count);
}

const WellClaims *top_ups_claims(TopUps *top_ups, int due) {
    WellClaims *claims = &top_ups->claims;
    *claims = (WellClaims){0};
    for (int t = due + 1; t < sharers_end(top_ups, due); t++)
        if (top_ups->promised[t]) {
            claims->points[top_ups->promises[t].well] += top_ups->promises[t].gain;
            claims->grams[top_ups->promises[t].well]++;
        }
    return claims;
}

static void break_promises(TopUps *top_ups, int due, const Site *site) {
    for (int t = due + 1; t < sharers_end(top_ups, due); t++)
        if (site_has(site, top_ups->promises[t].well)) top_ups->promised[t] = false;
}

static void make_promises(TopUps *top_ups, const Site *site, const TopUp *top_up, const TopUpAnswer *batch) {
    for (int i = 0, made = 0; i < top_up->near_count; i++) {
        if (!batch->shares[i]) continue;
        int t = top_up->near[i];
        double error = ERROR_POINTS * colour_distance(top_up_colour(top_up, batch), top_up->instance->targets[t]);
        top_ups->promised[t] = true;
        top_ups->promises[t] = (Promise){site->wells[made++ % site->count], fmax(0, top_up->worth[i] - error)};
    }
}

static TopUp top_up_for(const TopUps *top_ups, const BatchState *state, const SiteContents *contents,
                        const BatchMove *move, double typical_error) {
    const BatchTuning *tuning = top_ups->tuning;
    const MoveRules *rules = top_ups->rules;
    unsigned totals = move_totals(rules, state, contents, *move);
    int most = move->grams + tuning->extra_grams;
    if (state->shortfall > 0) /* the running price holds only for grams that a target is left for */
        most = min_int(most, max_int(move->grams, state->shortfall + move->discards));
    TopUp top_up = {.instance = rules->instance,
                    .target = rules->instance->targets[state->due],
                    .stock = contents->colour,
                    .stock_grams = contents->grams - move->discards,
                    .capacity = move->site->count * rules->layout->well_cells,
                    .totals = totals & ((2u << most) - 1),
                    .gram_price = rules->prices.gram};
    for (int i = 0; i < move->grams; i++) top_up.shortlist[move->addition->tubes[i]] = true;
    top_up_shortlist(&top_up, colour_scale(1.0 / move->grams, move->addition->paint), tuning->shortlist);
    double worth = tuning->worth * typical_error;
    top_up_list_near(&top_up, state->due, tuning->sharer_targets, tuning->sharer_reach * worth / ERROR_POINTS,
                     top_ups->promised);
    for (int i = 0; i < top_up.near_count; i++)
        top_up.worth[i] = worth + unavoidable_error(rules->instance, top_up.near[i]) -
                          tuning->wait_price * typical_error * (top_up.near[i] - state->due);
    return top_up;
}

/* The built-in models give way to the screen when there is little time. */
static bool model_has_turn(const TopUps *top_ups, Role role) {
    return job_uses(top_ups->job, role) && (top_ups->credit >= 1 || job_wants(top_ups->job, role));
}

/* Replaces the batch with the answer of `cluster` if it finds sharers, and else with that of `grams`. If one of the
 * two has more authority, it decides the grams in either case. */
static Status consult_models(TopUps *top_ups, const TopUp *top_up, TopUpAnswer *batch, Error *error) {
    const Model *cluster = job_model(top_ups->job, ROLE_CLUSTER), *grams = job_model(top_ups->job, ROLE_GRAMS);
    bool cluster_rules = cluster->authority > grams->authority;
    bool grams_rules = grams->authority > cluster->authority;
    bool first = top_ups->solved++ == 0; /* both are solved once in any case, so that a faulty one is noticed */
    LpLimits limits = {.nodes = top_ups->tuning->nodes, .dual = true, .control = top_ups->job->control};
    TopUpAnswer shared = {0}, single = {0};
    if ((top_up->near_count || first || cluster_rules) && model_has_turn(top_ups, ROLE_CLUSTER))
        TRY(top_up_solve(cluster, top_up, &limits, &shared, error));
    bool take_shared = cluster_rules;
    for (int i = 0; i < top_up->near_count; i++) take_shared |= shared.shares[i] && !grams_rules;
    if ((!take_shared || first) && model_has_turn(top_ups, ROLE_GRAMS))
        TRY(top_up_solve(grams, top_up, &limits, &single, error));
    const TopUpAnswer *answer = take_shared ? &shared : &single;
    if (answer->found) *batch = *answer;
    memcpy(batch->shares, shared.shares, sizeof batch->shares);
    return MIXPLAN_OK;
}

Status top_ups_decide(TopUps *top_ups, const BatchState *state, const BatchMove *move, double typical_error,
                      double share, TopUpAnswer *batch, Error *error) {
    const Site *site = move->site;
    SiteContents contents = site_contents(top_ups->rules, state, site);
    if (site->count > 1 || move->grams || contents.grams - move->discards <= top_ups->claims.grams[site->wells[0]])
        break_promises(top_ups, state->due, site);
    if (!move->grams) return MIXPLAN_OK;
    TopUp top_up = top_up_for(top_ups, state, &contents, move, typical_error);
    TRY(consult_models(top_ups, &top_up, batch, error));
    top_ups->credit += share - (top_ups->credit >= 1);
    make_promises(top_ups, site, &top_up, batch);
    return MIXPLAN_OK;
}
