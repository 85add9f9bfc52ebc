/* Starting walls and a list of operations. */
#ifndef MIXPLAN_PROBLEM_PLAN_H
#define MIXPLAN_PROBLEM_PLAN_H

#include "base/buffer.h"
#include "problem/walls.h"

typedef struct {
    uint16_t kind; /* a mixplan_operation_kind */
    uint16_t cell;
    uint16_t other; /* an add's tube, or a toggle's second cell */
} Operation;

typedef struct mixplan_plan {
    Walls walls;
    Buffer operations; /* of Operation */
    Buffer lines;      /* of uint32_t: where each operation starts, if the plan came from text */
    struct {
        int64_t operation, line; /* as in a verdict; without a reason, `line` is the last line with a token */
        char reason[200];        /* why the text could not be read to its end; empty if it could */
    } fault;
    char warning[160]; /* why the contest's judge would reject text that we can read; empty if it would not */
} Plan;

/* An empty plan, or NULL if memory runs out. */
Plan *plan_create(const Walls *walls);

/* The walls and the first `length` operations, or NULL if memory runs out. */
Plan *plan_copy(const Plan *plan, size_t length);

int plan_deliveries(const Plan *plan);

/* Replaces the file whole, as `output_write` does. */
Status plan_save(const Plan *plan, const char *path, Error *error);

/* A failure shows in `operations.failed`. */
static inline void plan_append(Plan *plan, Operation operation) {
    buffer_append(&plan->operations, &operation, sizeof operation);
}

static inline size_t plan_length(const Plan *plan) { return plan->operations.size / sizeof(Operation); }

static inline Operation plan_at(const Plan *plan, size_t index) {
    return ((const Operation *)(const void *)plan->operations.bytes)[index];
}

/* The line on which an operation starts, or 0 if the plan did not come from text. */
static inline int64_t plan_line(const Plan *plan, size_t index) {
    return index < plan->lines.size / sizeof(uint32_t) ? ((const uint32_t *)(const void *)plan->lines.bytes)[index] : 0;
}

#endif
