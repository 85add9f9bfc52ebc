/* The pieces that one well offers. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PIECES_H
#define MIXPLAN_SCHEDULE_FOREST_PIECES_H

#include "schedule/forest/survey.h"

#include <stdlib.h>

enum { DETOURS_PER_CELL = 2, NO_TWIN = -1 };

/* Sets the source's cuts and detours from its nodes. `containing` gets, for each node, the cuts with a piece that
 * contains it. `detours` needs room for DETOURS_PER_CELL a cell. */
void pieces_find(Source *source, const Forest *forest, Cuts *containing, Detour *detours);

/* The ways to part a well, up to `cells + detour_count`: not at all, above each node, and then by each detour. */
static inline Detour source_parting(const Source *source, int way) {
    return way < source->cells ? (Detour){(int16_t)way, NO_TWIN, NO_CELL, NO_CELL}
                               : source->detours[way - source->cells];
}

static inline bool node_is_below(const Node *nodes, int node, int top) {
    return top != NO_TWIN && (unsigned)(node - top) < (unsigned)nodes[top].below;
}

/* A detour's inside is what lies below just one of its two nodes. */
static inline int detour_cells(const Source *source, Detour detour) {
    const Node *nodes = source->nodes;
    int own = nodes[detour.node].below, twin = detour.twin == NO_TWIN ? 0 : nodes[detour.twin].below;
    bool nested =
        twin && (node_is_below(nodes, detour.node, detour.twin) || node_is_below(nodes, detour.twin, detour.node));
    return nested ? abs(own - twin) : own + twin;
}

/* One side of a way to part a well. */
typedef struct {
    Detour detour;
    bool outside;
} Choice;

static inline bool choice_contains(const Source *source, Choice choice, int node) {
    return node_is_below(source->nodes, node, choice.detour.node) ^
           node_is_below(source->nodes, node, choice.detour.twin) ^ choice.outside;
}

#endif
