/* The geometry of two blends. Each ends with a merge of two wells, and is then trimmed by one cut. Which sizes can be
 * cut depends on the wall that the merge lowers, so walls and cuts are chosen together. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_TRIMMING_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_TRIMMING_H

#include "schedule/forest/state/trees.h"

typedef struct {
    int halves[2]; /* a cell of each of the two wells; the second is NO_CELL for a blend of one */
    int cells;     /* to keep */
} TrimWish;

typedef struct {
    int16_t wall[2];      /* its cell in each half */
    int16_t cell, beyond; /* the piece to keep */
} Trim;

/* Returns false if there are no pieces of the wished sizes that touch each other. The second blend may have no wells.
 */
bool trims_find(const Forest *forest, const TrimWish wishes[2], Trim trims[2]);

#endif
