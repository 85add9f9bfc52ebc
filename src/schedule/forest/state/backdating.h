/* Some choices can be left open until a later recipe needs them, because no delivered colour depends on them. A forest
 * records them when they are made. This puts them where they belong. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_BACKDATING_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_BACKDATING_H

#include "schedule/forest/state/trees.h"

/* Leaves only operations that the judge knows, and returns their number. A REWIRING changes the wall of an earlier
 * merge, or the walls of `first`, from which the operations start. A BACKDATED_CUT moves to just before its well's last
 * delivery, and that delivery to the side that pays. */
size_t backdating_resolve(Forest *first, Operation *operations, size_t count);

#endif
