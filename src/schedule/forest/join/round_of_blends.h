/* One round of the join of blends. Few blends ever meet another, so neither side is put into a table. One side, the
 * keys, only marks a filter. The other is looked up in it, and its few hits go into a table, past which the keys are
 * then streamed. Threads share the filter and the hits, but not the keys. */
#ifndef MIXPLAN_SCHEDULE_FOREST_JOIN_ROUND_OF_BLENDS_H
#define MIXPLAN_SCHEDULE_FOREST_JOIN_ROUND_OF_BLENDS_H

#include "schedule/forest/join/round.h"

/* Merges what it finds into the sorted `matches`, which need room for twice their limit. */
RoundResult round_of_blends(const Round *round, const Pairings *keys, JoinMemory *memory, TopK *matches);

#endif
