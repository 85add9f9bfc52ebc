#include "solve/auto.h"

#include "base/maths.h"

#include <assert.h>

enum { MEASURED_SIDE = 20, LEAST_MEASURED_TUBES = 4, MOST_MEASURED_TUBES = 20, LEAST_MEASURED_TARGETS = 500 };

static bool lanes_lead(const Instance *instance, const AutoTuning *tuning, double seconds) {
    double crossings[] = {tuning->crossing_4, tuning->crossing_5, tuning->crossing_6, tuning->crossing_7};
    int column = min_int(max_int(instance->tube_count - LEAST_MEASURED_TUBES, 0), COUNT_OF(crossings) - 1);
    double haste = log(fmax(tuning->usual_seconds * instance->target_count / seconds, 1));
    return instance_operations_per_target(instance) >= crossings[column] - tuning->crossing_per_haste * haste;
}

AutoTuning auto_tuning(const Instance *instance, const Overrides *overrides) {
    AutoTuning tuning;
    tuning_fill(&AUTO_TUNING, overrides, instance_operations_per_target(instance), instance->tube_count, &tuning);
    return tuning;
}

Ranking auto_rank(const Instance *instance, const Overrides *overrides, unsigned roles, double seconds) {
    AutoTuning tuning = auto_tuning(instance, overrides);
    const Strategy *batch = strategy_named("batch");
    if (seconds < tuning.hurried_seconds * instance->target_count && !(roles & ~batch->roles))
        return (Ranking){{batch}, 1, true};
    static const char *const FEW[] = {"batch", "forest", "lanes"};
    static const char *const SOME[] = {"forest", "lanes", "batch"};
    static const char *const MANY[] = {"lanes", "forest", "batch"};
    const char *const *order = instance_operations_per_target(instance) < tuning.batch_below ? FEW
                               : lanes_lead(instance, &tuning, seconds)                      ? MANY
                                                                                             : SOME;
    Ranking ranking = {.measured = instance->side == MEASURED_SIDE && instance->tube_count >= LEAST_MEASURED_TUBES &&
                                   instance->tube_count <= MOST_MEASURED_TUBES &&
                                   instance->target_count >= LEAST_MEASURED_TARGETS};
    for (int i = 0; i < SCHEDULER_COUNT; i++) {
        const Strategy *strategy = strategy_named(order[i]);
        if (strategy_fits(strategy, instance) && !(roles & ~strategy->roles))
            ranking.schedulers[ranking.count++] = strategy;
    }
    assert(ranking.count || roles);
    return ranking;
}

const Strategy *auto_far_better(const Instance *instance, const Overrides *overrides, const Strategy *forced,
                                double seconds) {
    AutoTuning tuning = auto_tuning(instance, overrides);
    const Strategy *best = auto_rank(instance, overrides, 0, seconds).schedulers[0];
    double operations = instance_operations_per_target(instance);
    bool far = forced == strategy_named("batch")   ? operations >= tuning.batch_far_from
               : forced == strategy_named("lanes") ? operations < tuning.lanes_far_below
                                                   : false;
    return far && best != forced ? best : NULL;
}
