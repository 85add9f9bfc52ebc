/* The operations that led to each palette of the beam. Palettes share their past, so these form a tree, and a branch is
 * freed when its last palette is dropped. Memory stays linear in the length of the plan. */
#ifndef MIXPLAN_SCHEDULE_FOREST_TRAIL_H
#define MIXPLAN_SCHEDULE_FOREST_TRAIL_H

#include "problem/plan.h"

/* Starts as {0}. A mark names the end of a path; 0 is the empty path. A failed allocation shows in `steps.failed`. */
typedef struct {
    Buffer steps;
    int unused; /* the first of a chain of freed steps */
} Trail;

/* Returns a mark that the caller must release. `count` is at least 1. */
int trail_extend(Trail *trail, int mark, const Operation *operations, int count);
void trail_release(Trail *trail, int mark);

/* Appends the path's operations, first to last. */
void trail_read(const Trail *trail, int mark, Buffer *operations);

/* Forgets all paths. */
void trail_clear(Trail *trail);

#endif
