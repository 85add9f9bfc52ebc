/* Records a plan while playing it on the judge's palette, so a scheduler always sees the true state. */
#ifndef MIXPLAN_SCHEDULE_COMMON_BUILDER_H
#define MIXPLAN_SCHEDULE_COMMON_BUILDER_H

#include "problem/palette.h"

typedef struct {
    Palette palette; /* read it freely; change it only through the functions below */
    Plan *plan;
} Builder;

/* Starts with every wall up. NULL if memory runs out. */
Builder *builder_create(const Instance *instance);
void builder_free(Builder *builder);

/* Forgets all operations, and starts again from these walls. */
void builder_start(Builder *builder, const Walls *walls);

/* A point in a plan. As large as a palette. */
typedef struct {
    Palette palette;
    size_t bytes;
} BuilderMark;

void builder_mark(const Builder *builder, BuilderMark *mark);

/* Forgets the operations since the mark. Those before it must still stand. */
void builder_rewind(Builder *builder, const BuilderMark *mark);

/* An illegal operation is a bug in the scheduler, and fails an assertion. A release build leaves it out and returns
 * false, so that the plan stays legal. */
bool builder_apply(Builder *builder, Operation operation);

static inline bool builder_add(Builder *builder, int cell, int tube) {
    return builder_apply(builder, (Operation){MIXPLAN_ADD, (uint16_t)cell, (uint16_t)tube});
}

static inline bool builder_deliver(Builder *builder, int cell) {
    return builder_apply(builder, (Operation){MIXPLAN_DELIVER, (uint16_t)cell, 0});
}

static inline bool builder_discard(Builder *builder, int cell) {
    return builder_apply(builder, (Operation){MIXPLAN_DISCARD, (uint16_t)cell, 0});
}

static inline bool builder_toggle(Builder *builder, int cell, int other) {
    return builder_apply(builder, (Operation){MIXPLAN_TOGGLE, (uint16_t)cell, (uint16_t)other});
}

static inline int builder_operations_left(const Builder *builder) {
    return builder->palette.instance->operation_limit - palette_operations(&builder->palette);
}

static inline int builder_targets_left(const Builder *builder) {
    return builder->palette.instance->target_count - builder->palette.deliveries;
}

#endif
