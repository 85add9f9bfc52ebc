/* Which pieces one well offers: either side of each lowered wall, and more by detours, which first rewire the well. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_PIECES_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_PIECES_H

#include "schedule/forest/candidates/surveyed_well.h"

#include <stdlib.h>

enum { DETOURS_PER_CELL = 2, NO_TWIN = -1 };

/* Sets the well's sizes and detours from its nodes. `containing` gets, for each node, the sizes with a piece that
 * contains it. `detours` needs room for DETOURS_PER_CELL a cell. */
void pieces_find(SurveyedWell *well, const Forest *forest, SizeSet *containing, Split *detours);

/* The ways to split a well, up to `cells + detour_count`: not at all, above each node, and then by each detour. */
static inline Split well_split(const SurveyedWell *well, int way) {
    return way < well->cells ? (Split){(int16_t)way, NO_TWIN, NO_CELL, NO_CELL} : well->detours[way - well->cells];
}

static inline bool node_is_below(const TreeNode *nodes, int node, int top) {
    return top != NO_TWIN && (unsigned)(node - top) < (unsigned)nodes[top].below;
}

/* The inside of a split is what lies below just one of its nodes. */
static inline int split_cells(const SurveyedWell *well, Split split) {
    const TreeNode *nodes = well->nodes;
    int own = nodes[split.node].below, twin = split.twin == NO_TWIN ? 0 : nodes[split.twin].below;
    bool nested =
        twin && (node_is_below(nodes, split.node, split.twin) || node_is_below(nodes, split.twin, split.node));
    return nested ? abs(own - twin) : own + twin;
}

/* One side of a split. */
typedef struct {
    Split split;
    bool outside;
} SplitSide;

static inline bool side_contains(const SurveyedWell *well, SplitSide choice, int node) {
    return node_is_below(well->nodes, node, choice.split.node) ^ node_is_below(well->nodes, node, choice.split.twin) ^
           choice.outside;
}

#endif
