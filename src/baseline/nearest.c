#include "baseline/baselines.h"
#include "problem/hull.h"

Status nearest_schedule(const Job *job, Builder *builder, Error *error) {
    (void)error;
    const Instance *instance = job->instance;
    builder_start(builder, &(Walls){.side = instance->side});
    for (int t = 0; t < instance->target_count; t++) {
        builder_add(builder, 0, hull_nearest_corner(instance->tubes, instance->tube_count, instance->targets[t]));
        builder_deliver(builder, 0);
    }
    return MIXPLAN_OK;
}
