/* A well as the search sees it: which palettes hold it, which sizes can be cut from it, and which wells it touches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_SURVEYED_WELL_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_SURVEYED_WELL_H

#include "schedule/forest/candidates/holders.h"
#include "schedule/forest/state/trees.h"

/* A size is a code from 1 to WHOLE for a piece's number of cells: see `size_cells`. Pieces of equal size hold the same
 * paint, so the search deals in sizes, and looks for actual pieces only when it has a match. */
enum { WHOLE = 63 };
typedef uint64_t SizeSet;

/* A raised wall between two wells: the node on each side, and the sizes with a piece that contains it. */
typedef struct {
    SizeSet own_sizes, other_sizes;
    int16_t own_node, other_node;
} Contact;

/* All contacts of a well with one other. */
typedef struct {
    const Contact *contacts;
    SizeSet own_sizes; /* of all its contacts */
    int other, count;
} Border;

/* A way to split a well: a cut above a node. A detour first rewires the well. Say that it is a path A - B - C, whose
 * ends A and C lie side by side. Raising both of its walls, above `node` and `twin`, and lowering the one between A and
 * C, sets B apart. */
typedef struct {
    int16_t node, twin;
    int16_t cell, other; /* of the wall that goes down */
} Split;

typedef struct {
    Holders holders;
    const TreeWell *tree;
    const TreeNode *nodes;
    const Border *borders; /* with each well that it touches on some palette */
    const Split *detours;
    SizeSet sizes;
    SizeSet payable[PAYERS]; /* the sizes that leave each payer able to pay */
    /* The palette is tiled into 30 regions. Two wells can touch only if one's `region` meets the other's `nearby`. */
    uint32_t region, nearby; /* a bit for each that it lies in; and for each that it lies in or beside */
    int border_count, detour_count, cells;
    int tried;  /* detours, with those that offer nothing new */
    int stride; /* large wells offer only every stride-th size, counted from either end */
} SurveyedWell;

static inline int size_cells(const SurveyedWell *well, int size) {
    return size <= WHOLE / 2 ? size * well->stride : well->cells - (WHOLE - size) * well->stride;
}

/* The size of what is left of the well. */
static inline int size_opposite(const SurveyedWell *well, int size) {
    return 2 * size_cells(well, size) == well->cells ? size : WHOLE - size;
}

#endif
