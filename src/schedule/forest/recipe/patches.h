/* All the ways to cut a well, if its past merges may be rewired. A patch is a single cell, or the two patches that one
 * merge joined, so a well is a binary tree of patches with its latest merge at the top. A cut parts the two halves of
 * some patch. Each merge above that one then gives its other half to whichever side it touches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_PATCHES_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_PATCHES_H

#include "schedule/forest/state/cell_set.h"
#include "schedule/forest/state/trees.h"

typedef struct Patch {
    CellSet cells, beside; /* the second has the neighbours of each */
    const struct Patch *half[2];
    ForestWall wall; /* that is down between them */
    int size;
} Patch;

/* A recipe's wells take fewer than one for each cell. The others are for its cuts. */
enum { MOST_PATCHES = 3 * FOREST_CELLS };

/* Holds the patches of one recipe. To free the latest, lower `count`. Starts as {0}. */
typedef struct {
    const Forest *palette;
    Patch single[FOREST_CELLS], patch[MOST_PATCHES];
    int count;
    int visits_left; /* to patches, by `patch_cut` */
} PatchStore;

/* Frees all patches. All palettes that a store sees must be of one size. */
void patches_start(PatchStore *store, const Forest *palette, int visits);

/* For a well of the palette. */
const Patch *patch_of_well(PatchStore *store, const TreeNode *nodes, const TreeMerge *merges);

static inline bool patches_touch(const Patch *a, const Patch *b) { return cells_meet(&a->cells, &b->beside); }

/* Joins two patches that touch, by the wall that makes the fewest branches. NULL if the store is full. */
const Patch *patch_merge(PatchStore *store, const Patch *a, const Patch *b);

enum { MOST_NEEDS = 24, MOST_REWIRINGS = 16 };

/* Sets that one side of a cut must each have a cell of. */
typedef struct {
    const CellSet *set[MOST_NEEDS];
    int count;
} Needs;

typedef struct {
    const Patch *side[2];               /* the piece and the rest */
    ForestWall wall;                    /* that goes up; its first cell is in the piece */
    ForestWall rewired[MOST_REWIRINGS]; /* that must go down first */
    int rewirings;
} PatchCut;

/* Finds a piece of so many cells that meets the needs. Returns false if there is none, or the visits run out. */
bool patch_cut(PatchStore *store, const Patch *well, int cells, const Needs *needs, PatchCut *cut);

#endif
