#include "schedule/common/rationing.h"

#include "schedule/common/finish.h"

static bool wastes_nothing(const Builder *builder) {
    return !builder_targets_left(builder) && builder->palette.adds == builder->palette.deliveries;
}

static void replay(Builder *builder, const Operation *operations, size_t count) {
    Walls walls = builder->plan->walls;
    builder_start(builder, &walls);
    for (size_t i = 0; i < count; i++) builder_apply(builder, operations[i]);
}

/* Drops twice as much of the ending each time. From an empty palette, the plain finish buys a gram for each target. */
static void end_without_waste(Builder *builder, const Operation *operations, size_t count) {
    for (size_t dropped = 1; count > 0 && !wastes_nothing(builder); dropped *= 2) {
        count -= dropped < count ? dropped : count;
        replay(builder, operations, count);
        finish_plainly(builder);
    }
}

/* `surplus` has, for each tube, the adds that are too many. */
static void swap_tubes(const Instance *instance, int *surplus, Operation *operations, size_t count) {
    for (;;) {
        int from = -1, to = -1;
        double least = INFINITY;
        for (int a = 0; a < instance->tube_count; a++)
            for (int b = 0; b < instance->tube_count && surplus[a] > 0; b++) {
                double distance = surplus[b] < 0 ? colour_distance(instance->tubes[a], instance->tubes[b]) : INFINITY;
                if (distance >= least) continue;
                least = distance;
                from = a;
                to = b;
            }
        if (from < 0) return;
        for (size_t i = count; i-- > 0 && surplus[from] > 0 && surplus[to] < 0;) {
            if (operations[i].kind != MIXPLAN_ADD || operations[i].other != from) continue;
            operations[i].other = (uint16_t)to;
            surplus[from]--;
            surplus[to]++;
        }
    }
}

/* Gives NULL if memory has run out, now or before. */
static Operation *copy_operations(const Plan *plan, Buffer *copy) {
    copy->size = 0;
    if (plan->operations.failed) return NULL;
    buffer_append(copy, plan->operations.bytes, plan->operations.size);
    return copy->failed ? NULL : (Operation *)(void *)copy->bytes;
}

static bool ration(Builder *builder, const int *grams, Buffer *copy) {
    const Instance *instance = builder->palette.instance;
    Operation *operations = copy_operations(builder->plan, copy);
    if (!operations) return false;
    end_without_waste(builder, operations, plan_length(builder->plan));
    operations = copy_operations(builder->plan, copy);
    if (!operations) return false;
    size_t count = plan_length(builder->plan);
    int surplus[MIXPLAN_MAX_TUBES] = {0};
    for (int k = 0; k < instance->tube_count; k++) surplus[k] = -grams[k];
    for (size_t i = 0; i < count; i++)
        if (operations[i].kind == MIXPLAN_ADD) surplus[operations[i].other]++;
    swap_tubes(instance, surplus, operations, count);
    replay(builder, operations, count);
    return true;
}

Status ration_plan(Builder *builder, const int *grams, Error *error) {
    Buffer copy = {0};
    bool done = ration(builder, grams, &copy);
    buffer_free(&copy);
    return done ? MIXPLAN_OK : FAIL_MEMORY(error);
}
