/* The last grams may lie in so many light wells that no recipe has the links to make a target of them. Merging a few
 * beforehand costs no operations, since all wells must be gathered in the end. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BEAM_CLUMPING_H
#define MIXPLAN_SCHEDULE_FOREST_BEAM_CLUMPING_H

#include "base/random.h"
#include "schedule/forest/state/trees.h"

/* Merges a few random pairs of wells, mostly those that lose little variety. Does nothing unless the
 * ledger holds operations back for the gathering. */
void forest_clump(Forest *forest, Random *random);

#endif
