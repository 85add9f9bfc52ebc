/* The forest's own simulator: a palette whose wells are all trees, so that raising any lowered wall splits one. It is
 * small and quick to copy, because the beam holds hundreds. The plan itself is played on the judge's palette
 * afterwards. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_TREES_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_TREES_H

#include "schedule/forest/state/ledger.h"
#include "schedule/forest/state/tree_well.h"

enum { MOST_TREES = 160, MOST_RECENT = MOST_TREES + 64, NO_CELL = -1 };

/* Besides the judge's, two kinds of operation, which amend the past: see backdating.h. */
enum {
    BACKDATED_CUT = MIXPLAN_TOGGLE + 1, /* its first cell is on the side that pays */
    REWIRING                            /* its wall is the one that goes down */
};

typedef struct {
    const Setting *setting;
    ForestLedger ledger;
    int tree_count;                /* entries of `tree` in use or freed */
    int recent_count;              /* whoever reads `recent` resets this */
    uint8_t open[FOREST_CELLS];    /* a bit for each way whose wall is down */
    uint8_t tree_of[FOREST_CELLS]; /* index into `tree` */
    int lowerings;
    int lowered_at[FOREST_WALLS]; /* for a wall that is down, the count of `lowerings` before it */
    TreeWell tree[MOST_TREES];
    Operation recent[MOST_RECENT];
} Forest;

/* One side of a lowered wall: the cells that `cell` reaches without passing `beyond`. With NO_CELL, its whole well. */
typedef struct {
    int cell, beyond;
} Piece;

/* The wall between two cells. */
typedef struct {
    int cell, other;
} ForestWall;

/* A piece's cells in depth-first order, so that every subtree is a range. */
typedef struct {
    int16_t cell, parent, below; /* `below` counts the node itself */
} TreeNode;

/* One of the merges that made a well. It joined the subtree that then hung from `node` to the one that `top` headed. */
typedef struct {
    int16_t node, top;
} TreeMerge;

static inline const TreeWell *forest_tree_at(const Forest *forest, int cell) {
    return &forest->tree[forest->tree_of[cell]];
}

/* An empty palette: a snake through the grid, cut into so many wells. */
void forest_lay_out(Forest *forest, const Setting *setting, int wells);

/* An empty palette with these walls. Returns false if a well has a loop, or there are more than MOST_TREES. */
bool forest_lay_out_as(Forest *forest, const Setting *setting, const Walls *walls);

void forest_copy(Forest *to, const Forest *from);

/* The wells that hold any paint. The arrays need room for MOST_TREES. Returns their number. */
int forest_list_paint(const Forest *forest, Colour *colours, double *grams);

/* The walls that lie between two wells. Returns their number. */
int forest_list_contacts(const Forest *forest, ForestWall walls[FOREST_WALLS]);

/* The pairs of wells that touch. */
int forest_count_borders(const Forest *forest);

/* Returns the number of nodes. */
int forest_walk(const Forest *forest, Piece piece, TreeNode *nodes);

/* The merges that made a well, in their order. They are one fewer than its nodes. */
void forest_list_merges(const Forest *forest, const TreeNode *nodes, TreeMerge *merges);

/* These two change nothing and return false if the palette or the ledger forbids the operation. */
bool forest_add(Forest *forest, int cell, int tube);
bool forest_deliver(Forest *forest, int cell);

/* Makes the piece a well of its own. There must be fewer than MOST_TREES. */
void forest_cut(Forest *forest, Piece piece, Payer payer);

/* Lowers the wall between two cells of different wells. */
void forest_merge(Forest *forest, int cell, int other);

/* The lowered walls between two different nodes of a well, each named by the node below it. The one that went down last
 * comes first. Returns their number. */
int forest_find_path(const Forest *forest, const TreeNode *nodes, int from, int to, int16_t *path);

/* Lowers a wall inside a well, and raises the one whose merge first joined its two cells. That merge could as well have
 * used this wall, so it costs no operation. Returns the wall that goes up. */
Piece forest_rewire(Forest *forest, int cell, int other);

/* For assertions between targets: the wells agree with the ledger, none overflows, and the plan can still be finished.
 */
bool forest_is_consistent(const Forest *forest);

/* Plays and records an operation. Returns false if it is an add or a delivery that cannot be made. */
bool forest_play(Forest *forest, Operation operation);

/* Repeats an operation that was recorded in the same state, and leaves no record. */
void forest_replay(Forest *forest, Operation operation);

#endif
