/* A blend is a listed part, its base, with one more whole well. Blends are too many to list, so this finds those of one
 * block of parts when they are needed, grouped by that well. The parts of a block grow from the same few wells, so each
 * group is long, which suits the vector kernels. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_BLEND_GROUPS_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_BLEND_GROUPS_H

#include "schedule/forest/candidates/parts.h"

enum { MOST_BLEND_GROUPS = 250, KNOWN_BORDERS = 4096 };

/* A bit for each of a well's borders that a family may cross. */
typedef struct {
    uint64_t hash, usable;
} UsableBorders;

/* Starts as {0}. */
typedef struct {
    uint16_t wells[SURVEY_WELLS + 1]; /* that have a group, in the order in which they were met */
    int count;
    uint64_t bases[SURVEY_WELLS][BLOCK_WORDS]; /* for each of those, a bit for each part of the block that touches it */
    bool met[SURVEY_WELLS];
    UsableBorders known[KNOWN_BORDERS]; /* each at its hash's remainder */
} BlendGroups;

/* Finds the wells beside the parts, except those whose lean and handicap add over `slack` levels. */
void blend_groups_with_wells(BlendGroups *groups, const Menu *menu, const Parts *parts, const PartBlock *block,
                             float slack);

/* Gives NO_WELL the parts that are blends as they are. */
void blend_groups_as_they_are(BlendGroups *groups, const PartBlock *block);

#endif
