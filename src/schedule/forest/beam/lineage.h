/* The operations that led to each palette of the beam. Palettes share their past, so these form a tree, and a branch is
 * freed when its last palette is dropped. Memory stays linear in the length of the plan. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BEAM_LINEAGE_H
#define MIXPLAN_SCHEDULE_FOREST_BEAM_LINEAGE_H

#include "problem/plan.h"

/* Starts as {0}. A mark names the end of a path; 0 is the empty path. A failed allocation shows in `nodes.failed`. */
typedef struct {
    Buffer nodes;
    int unused; /* the first of a chain of freed nodes */
} Lineage;

/* Returns a mark that the caller must release. `count` is at least 1. */
int lineage_extend(Lineage *lineage, int mark, const Operation *operations, int count);
void lineage_release(Lineage *lineage, int mark);

/* Appends the path's operations, first to last. */
void lineage_read(const Lineage *lineage, int mark, Buffer *operations);

/* Forgets all paths. */
void lineage_clear(Lineage *lineage);

#endif
