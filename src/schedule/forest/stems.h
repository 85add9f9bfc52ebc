/* The blends that the parts of one block make, grouped by the whole well that they take in. The parts of a block grow
 * from the same few wells, so each well beside them gets a long run of parts, which suits the vector kernels. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STEMS_H
#define MIXPLAN_SCHEDULE_FOREST_STEMS_H

#include "schedule/forest/parts.h"

enum { MOST_NEIGHBOURHOODS = 250, STEM_WORDS = 2 };

/* A well, and the parts of the block that touch it. */
typedef struct {
    int well;
    uint64_t stems[STEM_WORDS];
} Neighbourhood;

/* Starts as {0}. */
typedef struct {
    Neighbourhood around[MOST_NEIGHBOURHOODS];
    int count;
    uint8_t place_of[SURVEY_SOURCES]; /* valid if that neighbourhood names the source */
} Stems;

/* Finds the wells beside the parts, except those that raise a part's handicap by over `slack`. */
void stems_with_wells(Stems *stems, const Menu *menu, const Parts *parts, const Block *block, float slack);

/* Gives NO_WELL the parts that are blends as they are, and that no other part makes with one more well. */
void stems_as_blends(Stems *stems, const Parts *parts, const Block *block);

#endif
