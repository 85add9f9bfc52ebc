/* A well as the search sees it: which palettes hold it, which sizes can be cut from it, and which wells it touches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_SURVEYED_WELL_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_SURVEYED_WELL_H

#include "schedule/forest/candidates/holders.h"
#include "schedule/forest/state/trees.h"

/* A size is a code from 1 to WHOLE for a piece's number of cells: see `size_cells`. Pieces of equal size hold the same
 * paint, so the search deals in sizes, and looks for actual pieces only when it has a match. */
enum { WHOLE = 63 };
typedef uint64_t SizeSet;

/* A raised wall between two wells: for each side, the sizes with a piece that lies at it. */
typedef struct {
    SizeSet own_sizes, other_sizes;
} Contact;

/* All contacts of a well with one other. */
typedef struct {
    const Contact *contacts;
    SizeSet own_sizes; /* of all its contacts */
    int other, count;
} Border;

typedef struct {
    Holders holders;
    const TreeWell *tree;
    const Border *borders; /* with each well that it touches on some palette */
    uint32_t folded;       /* `holders`, by `holders_fold` */
    int border_count;
    /* The rest follows from the stamp, so later surveys can recall it. */
    uint64_t stamp;
    int cells;
    int tried;  /* detours */
    int stride; /* large wells offer only every stride-th size, counted from either end */
    const TreeNode *nodes;
    const TreeMerge *merges;
    SizeSet sizes;           /* none until it has been walked */
    SizeSet payable[PAYERS]; /* the sizes that leave each payer able to pay */
    /* The palette is tiled into 30 regions. Two wells can touch only if one's `region` meets the other's `nearby`. */
    uint32_t region, nearby; /* a bit for each that it lies in; and for each that it lies in or beside */
} SurveyedWell;

static inline int size_cells(const SurveyedWell *well, int size) {
    return size * well->stride + ((well->cells - WHOLE * well->stride) & -(size > WHOLE / 2));
}

/* The sizes of at most so many cells. */
static inline SizeSet sizes_up_to(const SurveyedWell *well, int cells) {
    int missing = max_int(well->cells - cells + well->stride - 1, 0) / well->stride;
    int top = 2 * cells <= well->cells ? min_int(cells / well->stride, WHOLE / 2) : max_int(WHOLE - missing, WHOLE / 2);
    return ~0ull >> (WHOLE - top);
}

#endif
