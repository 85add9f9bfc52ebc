/* A blend is a listed part, its base, with one more whole well. Blends are too many to list, so this finds those of one
 * block of parts when they are needed, grouped by that well. The parts of a block grow from the same few wells, so each
 * group is long, which suits the vector kernels. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_BLEND_GROUPS_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_BLEND_GROUPS_H

#include "schedule/forest/candidates/parts.h"

enum { MOST_BLEND_GROUPS = 250, BASE_WORDS = 2 };

/* A well, and a bit for each part of the block that touches it. */
typedef struct {
    int well;
    uint64_t bases[BASE_WORDS];
} BlendGroup;

/* Starts as {0}. */
typedef struct {
    BlendGroup group[MOST_BLEND_GROUPS];
    int count;
    uint8_t place_of[SURVEY_WELLS]; /* valid if that group names the well */
} BlendGroups;

/* Finds the wells beside the parts, except those whose lean and handicap add over `slack` levels. */
void blend_groups_with_wells(BlendGroups *groups, const Menu *menu, const Parts *parts, const PartBlock *block,
                             float slack);

/* Gives NO_WELL the parts that are blends as they are, and that no other part makes with one more well. */
void blend_groups_as_they_are(BlendGroups *groups, const Parts *parts, const PartBlock *block);

#endif
