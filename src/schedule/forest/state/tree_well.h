/* One well of the forest, as grams, a colour and a number of cells, and what adds, merges, cuts and deliveries do to
 * those. Its shape is in trees.h. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_TREE_WELL_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_TREE_WELL_H

#include "problem/colour.h"

#include <assert.h>

typedef struct {
    Colour colour;
    double grams;
    uint64_t stamp; /* a hash of its past: equal stamps on two palettes mean the same well */
    int cells;      /* with none, the entry is free */
    int16_t root;
    bool served; /* the last thing that happened to it was a delivery */
} TreeWell;

/* The cut of a well that has just served may be dated back to before that delivery, whose gram then comes from one side
 * alone. No colour changes, so the same toggle offers up to three amounts. */
typedef enum { BOTH_PAY, PIECE_PAYS, REST_PAYS, PAYERS } Payer;

static inline bool tree_has_room(const TreeWell *tree) { return tree->grams + 1 <= tree->cells + 1e-9; }

/* Far stricter than the judge, so that shortfalls cannot add up. */
static inline bool tree_holds_a_gram(const TreeWell *tree) { return tree->grams >= 1 - 1e-9; }

static inline void tree_pour(TreeWell *tree, double grams, Colour colour) {
    tree->grams += grams;
    tree->served = false;
    if (tree->grams > 0)
        tree->colour = colour_add_scaled(tree->colour, grams / tree->grams, colour_sub(colour, tree->colour));
}

static inline void tree_absorb(TreeWell *tree, const TreeWell *other) {
    tree_pour(tree, other->grams, other->colour);
    tree->cells += other->cells;
}

/* Multiplies the contrast between two wells, to give the variety that their merge loses. */
static inline double tree_mixed_grams(const TreeWell *a, const TreeWell *b) {
    return a->grams * b->grams / (a->grams + b->grams + 1e-9);
}

static inline void tree_serve(TreeWell *tree) {
    tree->grams = tree->grams > 1 ? tree->grams - 1 : 0;
    tree->served = true;
}

/* Whether so many of the tree's cells held the gram that it served. */
static inline bool tree_can_pay(const TreeWell *tree, int cells) {
    return tree->served && (tree->grams + 1) * cells >= tree->cells;
}

/* Takes so many cells, with their paint, out of the tree. A side that pays must be able to. */
static inline TreeWell tree_split(TreeWell *tree, int cells, Payer payer) {
    assert(cells > 0 && cells <= tree->cells);
    tree->grams += payer != BOTH_PAY;
    tree->served = false;
    TreeWell piece = *tree;
    piece.grams = tree->grams * cells / tree->cells;
    piece.cells = cells;
    tree->grams -= piece.grams;
    tree->cells -= cells;
    if (payer != BOTH_PAY) tree_serve(payer == PIECE_PAYS ? &piece : tree);
    return piece;
}

#endif
