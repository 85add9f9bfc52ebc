#include "solve/auto.h"

#include "base/maths.h"

enum { MEASURED_SIDE = 20, LEAST_MEASURED_TUBES = 4, MOST_MEASURED_TUBES = 20, LEAST_MEASURED_TARGETS = 500 };

/* Operations a target from which lanes beat the forest, for each number of tubes from the least measured.
 * The last entry holds for all larger numbers. */
static const double CROSSING[] = {15.3, 16, 16.5, 17};

/* The forest gains more from time than lanes do. With less than it takes for a target at default effort, the crossing
 * falls by so much for each factor of e. */
static const double USUAL_SECONDS = 0.01, CROSSING_PER_HASTE = 0.8;

/* With less time than this for a target, not even the least steps of the forest and the lanes fit. */
static const double HURRIED_SECONDS = 2e-4;

static bool lanes_lead(const Instance *instance, double seconds) {
    int column = min_int(max_int(instance->tube_count - LEAST_MEASURED_TUBES, 0), COUNT_OF(CROSSING) - 1);
    double haste = log(fmax(USUAL_SECONDS * instance->target_count / seconds, 1));
    return instance_operations_per_target(instance) >= CROSSING[column] - CROSSING_PER_HASTE * haste;
}

Ranking auto_rank(const Instance *instance, unsigned roles, double seconds) {
    const Strategy *batch = strategy_named("batch");
    if (seconds < HURRIED_SECONDS * instance->target_count && !(roles & ~batch->roles))
        return (Ranking){{batch}, 1, true};
    bool lanes_first = lanes_lead(instance, seconds);
    const char *order[SCHEDULER_COUNT] = {lanes_first ? "lanes" : "forest", lanes_first ? "forest" : "lanes", "batch"};
    Ranking ranking = {.measured = instance->side == MEASURED_SIDE && instance->tube_count >= LEAST_MEASURED_TUBES &&
                                   instance->tube_count <= MOST_MEASURED_TUBES &&
                                   instance->target_count >= LEAST_MEASURED_TARGETS};
    for (int i = 0; i < SCHEDULER_COUNT; i++) {
        const Strategy *strategy = strategy_named(order[i]);
        if (strategy_fits(strategy, instance) && !(roles & ~strategy->roles))
            ranking.schedulers[ranking.count++] = strategy;
    }
    return ranking;
}
