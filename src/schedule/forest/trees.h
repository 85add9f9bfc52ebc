/* A palette whose wells are all trees, so that raising any lowered wall splits one. It is small and quick to copy,
 * because the beam holds hundreds. The plan itself is played on the judge's palette afterwards. */
#ifndef MIXPLAN_SCHEDULE_FOREST_TREES_H
#define MIXPLAN_SCHEDULE_FOREST_TREES_H

#include "schedule/forest/ledger.h"

enum { MOST_TREES = 160, MOST_RECENT = MOST_TREES + 64, NO_CELL = -1 };

typedef struct {
    Colour colour;
    double grams;
    uint64_t stamp; /* a hash of its history: equal stamps on two palettes mean the same well */
    int cells;      /* with none, the entry is free */
    int16_t root;
    bool served; /* the last thing that happened to it was a delivery */
} Tree;

/* The cut of a well that has just served may be dated back to before that delivery, whose gram then comes from one side
 * alone. No colour changes, so the same toggle offers up to three amounts. */
typedef enum { BOTH_PAY, PIECE_PAYS, REST_PAYS, PAYERS } Payer;

/* Two more kinds of operation, which amend the past: see backdating.h. */
enum {
    BACKDATED_CUT = MIXPLAN_TOGGLE + 1, /* its first cell is on the side that pays */
    REWIRING                            /* its wall is the one that goes down */
};

static inline bool tree_has_room(const Tree *tree) { return tree->grams + 1 <= tree->cells + 1e-9; }

/* Far stricter than the judge, so that shortfalls cannot add up. */
static inline bool tree_holds_a_gram(const Tree *tree) { return tree->grams >= 1 - 1e-9; }

static inline void tree_pour(Tree *tree, double grams, Colour colour) {
    tree->grams += grams;
    tree->served = false;
    if (tree->grams > 0)
        tree->colour = colour_add_scaled(tree->colour, grams / tree->grams, colour_sub(colour, tree->colour));
}

static inline void tree_absorb(Tree *tree, const Tree *other) {
    tree_pour(tree, other->grams, other->colour);
    tree->cells += other->cells;
}

/* Multiplies the contrast between two wells, to give the variety that their merge loses. */
static inline double tree_mixed_grams(const Tree *a, const Tree *b) {
    return a->grams * b->grams / (a->grams + b->grams + 1e-9);
}

static inline void tree_serve(Tree *tree) {
    tree->grams = tree->grams > 1 ? tree->grams - 1 : 0;
    tree->served = true;
}

/* Whether so many of the tree's cells held the gram that it served. */
static inline bool tree_can_pay(const Tree *tree, int cells) {
    return tree->served && (tree->grams + 1) * cells >= tree->cells;
}

/* Takes so many cells, with their paint, out of the tree. A side that pays must be able to. */
static inline Tree tree_split(Tree *tree, int cells, Payer payer) {
    tree->grams += payer != BOTH_PAY;
    tree->served = false;
    Tree piece = *tree;
    piece.grams = tree->grams * cells / tree->cells;
    piece.cells = cells;
    tree->grams -= piece.grams;
    tree->cells -= cells;
    if (payer != BOTH_PAY) tree_serve(payer == PIECE_PAYS ? &piece : tree);
    return piece;
}

typedef struct {
    const Setting *setting;
    Ledger ledger;
    int slots;                     /* entries of `tree` in use or freed */
    int recent_count;              /* whoever reads `recent` resets this */
    uint8_t open[FOREST_CELLS];    /* a bit for each way whose wall is down */
    uint8_t tree_of[FOREST_CELLS]; /* index into `tree` */
    int lowerings;
    int lowered_at[FOREST_WALLS]; /* for a wall that is down, the count of `lowerings` before it */
    Tree tree[MOST_TREES];
    Operation recent[MOST_RECENT];
} Forest;

/* One side of a lowered wall: the cells that `cell` reaches without passing `beyond`. With NO_CELL, its whole well. */
typedef struct {
    int cell, beyond;
} Piece;

/* A piece's cells in depth-first order, so that every subtree is a range. */
typedef struct {
    int16_t cell, parent, below; /* `below` counts the node itself */
} Node;

static inline const Tree *forest_tree_at(const Forest *forest, int cell) {
    return &forest->tree[forest->tree_of[cell]];
}

/* An empty palette: a snake through the grid, cut into equal wells. */
void forest_lay_out(Forest *forest, const Setting *setting, int wells);
void forest_copy(Forest *to, const Forest *from);

/* The wells that hold any paint. The arrays need room for MOST_TREES. Returns their number. */
int forest_list_paint(const Forest *forest, Colour *colours, double *grams);

/* The walls between two wells, each named by its two cells. Returns their number. */
int forest_list_borders(const Forest *forest, Piece walls[FOREST_WALLS]);

/* Returns the number of nodes. */
int forest_walk(const Forest *forest, Piece piece, Node *nodes);

/* Walks a well, and gives each of its cells its mean distance to the others, up to a constant. */
int forest_measure_remoteness(const Forest *forest, int cell, Node *nodes, float *remoteness);

/* These two change nothing and return false if the palette or the ledger forbids the operation. */
bool forest_add(Forest *forest, int cell, int tube);
bool forest_deliver(Forest *forest, int cell);

/* Makes the piece a well of its own. There must be fewer than MOST_TREES. */
void forest_cut(Forest *forest, Piece piece, Payer payer);

/* Joins the well at `held` to the piece's well, through a wall of the piece. Returns false if they do not touch. */
bool forest_merge(Forest *forest, int held, Piece piece);

/* Lowers the wall between two cells of different wells. */
void forest_lower(Forest *forest, int cell, int other);

/* The lowered walls between two different nodes of a well, each named by the node below it. The one that went down last
 * comes first. Returns their number. */
int forest_find_path(const Forest *forest, const Node *nodes, int from, int to, int16_t *path);

/* Lowers a wall inside a well, and raises the one whose merge first joined its two cells. That merge could as well have
 * used this wall, so it costs no operation. Returns the wall that goes up. */
Piece forest_rewire(Forest *forest, int cell, int other);

/* Repeats an operation that was recorded in the same state. */
void forest_replay(Forest *forest, Operation operation);

/* Serves the next target without a cut: the last resort, and the way that the last gram is gathered. */
void forest_serve_plainly(Forest *forest);

#endif
