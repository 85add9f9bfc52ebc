/* One round of the join of parts: the simplest parts go into grids, and all are looked up in them. */
#ifndef MIXPLAN_SCHEDULE_FOREST_JOIN_ROUND_OF_PARTS_H
#define MIXPLAN_SCHEDULE_FOREST_JOIN_ROUND_OF_PARTS_H

#include "schedule/forest/join/round.h"

/* Merges what it finds into the sorted `matches`, which need room for twice their limit. */
RoundResult round_of_parts(const Round *round, JoinMemory *memory, TopK *matches);

#endif
