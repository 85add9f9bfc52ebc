#include "schedule/common/builder.h"

#include <assert.h>
#include <stdlib.h>

Builder *builder_create(const Instance *instance) {
    Walls walls = {.side = instance->side};
    Builder *builder = malloc(sizeof *builder);
    Plan *plan = builder ? plan_create(&walls) : NULL;
    if (!plan) {
        free(builder);
        return NULL;
    }
    builder->plan = plan;
    builder->palette.instance = instance;
    builder_start(builder, &walls);
    return builder;
}

void builder_free(Builder *builder) {
    if (builder) mixplan_plan_free(builder->plan);
    free(builder);
}

void builder_start(Builder *builder, const Walls *walls) {
    builder->plan->walls = *walls;
    builder->plan->operations.size = 0;
    palette_start(&builder->palette, builder->palette.instance, &builder->plan->walls);
}

void builder_mark(const Builder *builder, BuilderMark *mark) {
    mark->palette = builder->palette;
    mark->bytes = builder->plan->operations.size;
}

void builder_rewind(Builder *builder, const BuilderMark *mark) {
    builder->palette = mark->palette;
    builder->plan->operations.size = mark->bytes;
}

bool builder_apply(Builder *builder, Operation operation) {
    bool legal = palette_apply(&builder->palette, operation, NULL) == RULE_KEPT;
    assert(legal);
    if (legal) plan_append(builder->plan, operation);
    return legal;
}
