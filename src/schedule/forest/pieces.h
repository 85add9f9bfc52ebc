/* The pieces that one well offers. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PIECES_H
#define MIXPLAN_SCHEDULE_FOREST_PIECES_H

#include "schedule/forest/survey.h"

#include <stdlib.h>

enum { DETOURS_PER_CELL = 2, NO_TWIN = -1 };
enum { MOST_DETOURS_TRIED = 150 }; /* on one well; a giant has thousands, and needs few */

/* Sets the source's cuts and detours from its nodes. `containing` gets, for each node, the cuts with a piece that
 * contains it. `detours` needs room for DETOURS_PER_CELL a cell. */
void pieces_find(Source *source, const Forest *forest, Cuts *containing, Parting *detours);

/* The ways to part a well, up to `cells + detour_count`: not at all, above each node, and then by each detour. */
static inline Parting source_parting(const Source *source, int way) {
    return way < source->cells ? (Parting){(int16_t)way, NO_TWIN, NO_CELL, NO_CELL}
                               : source->detours[way - source->cells];
}

static inline bool node_is_below(const Node *nodes, int node, int top) {
    return top != NO_TWIN && (unsigned)(node - top) < (unsigned)nodes[top].below;
}

/* The inside of a parting is what lies below just one of its nodes. */
static inline int parting_cells(const Source *source, Parting parting) {
    const Node *nodes = source->nodes;
    int own = nodes[parting.node].below, twin = parting.twin == NO_TWIN ? 0 : nodes[parting.twin].below;
    bool nested =
        twin && (node_is_below(nodes, parting.node, parting.twin) || node_is_below(nodes, parting.twin, parting.node));
    return nested ? abs(own - twin) : own + twin;
}

/* One side of a way to part a well. */
typedef struct {
    Parting parting;
    bool outside;
} Choice;

static inline bool choice_contains(const Source *source, Choice choice, int node) {
    return node_is_below(source->nodes, node, choice.parting.node) ^
           node_is_below(source->nodes, node, choice.parting.twin) ^ choice.outside;
}

#endif
