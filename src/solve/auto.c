#include "solve/auto.h"

#include "base/maths.h"
#include "solve/likeness.h"

#include <assert.h>

/* The forest gains more from work than the lanes do, so their crossing moves with it. */
static bool lanes_lead(const Instance *instance, const AutoTuning *tuning, RunLimits allowed) {
    double crossings[] = {tuning->crossing_4, tuning->crossing_5, tuning->crossing_6, tuning->crossing_7,
                          tuning->crossing_7, tuning->crossing_9, tuning->crossing_10};
    int column = min_int(max_int(instance->tube_count - CONTEST_LEAST_TUBES, 0), COUNT_OF(crossings) - 1);
    double effort = fmin(allowed.effort, allowed.seconds / (tuning->usual_seconds * instance->target_count));
    double beyond = fmax(fmin(effort, tuning->most_crossing_effort) - tuning->least_crossing_effort, 0);
    double reach = pow(beyond / (1 - tuning->least_crossing_effort), tuning->crossing_growth);
    return instance_operations_per_target(instance) >=
           tuning->least_crossing + reach * (crossings[column] - tuning->least_crossing);
}

AutoTuning auto_tuning(const Instance *instance, const Overrides *overrides) {
    AutoTuning tuning;
    tuning_fill(&AUTO_TUNING, overrides, instance_operations_per_target(instance), instance->tube_count, &tuning);
    return tuning;
}

static void enter(Ranking *ranking, const Instance *instance, unsigned roles, const char *name) {
    const Strategy *strategy = strategy_named(name);
    if (!(roles & ~strategy->roles) && strategy_fits(strategy, instance))
        ranking->schedulers[ranking->count++] = strategy;
}

Ranking auto_rank(const Instance *instance, const Overrides *overrides, unsigned roles, RunLimits allowed) {
    AutoTuning tuning = auto_tuning(instance, overrides);
    double operations = instance_operations_per_target(instance);
    Ranking ranking = {.like_contest = is_like_the_contest(instance, &tuning)};
    double each = roles ? INFINITY : allowed.seconds / instance->target_count;
    bool batch_leads = operations < tuning.batch_below;
    /* Such lanes lose targets, and leave no time for the forest to run after them. */
    bool lanes_rushed = each < tuning.hard_seconds && is_hard_for_lanes(instance, &tuning);
    bool lanes_first = !lanes_rushed && lanes_lead(instance, &tuning, allowed);
    bool lanes_enter = each >= tuning.lanes_seconds;
    bool forest_enters = lanes_enter || (each >= tuning.forest_seconds &&
                                         (!ranking.like_contest || operations < tuning.hurried_forest_below));
    bool direct_enters = roles || !ranking.like_contest || operations >= tuning.direct_from;
    if (batch_leads) enter(&ranking, instance, roles, "batch");
    if (lanes_enter && lanes_first) enter(&ranking, instance, roles, "lanes");
    if (forest_enters) enter(&ranking, instance, roles, "forest");
    if (lanes_enter && !lanes_first) enter(&ranking, instance, roles, "lanes");
    if (direct_enters) enter(&ranking, instance, roles, "direct");
    if (!batch_leads) enter(&ranking, instance, roles, "batch");
    assert(ranking.count || roles);
    return ranking;
}

const Strategy *auto_far_better(const Instance *instance, const Overrides *overrides, const Strategy *forced,
                                RunLimits allowed) {
    AutoTuning tuning = auto_tuning(instance, overrides);
    const Strategy *best = auto_rank(instance, overrides, 0, allowed).schedulers[0];
    double operations = instance_operations_per_target(instance);
    bool far = forced == strategy_named("batch")   ? operations >= tuning.batch_far_from
               : forced == strategy_named("lanes") ? operations < tuning.lanes_far_below
                                                   : false;
    return far && best != forced ? best : NULL;
}
