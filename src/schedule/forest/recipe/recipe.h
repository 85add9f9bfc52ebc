/* From a match of two parts to a recipe, and the palettes that can play it. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_RECIPE_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_RECIPE_H

#include "base/top_k.h"
#include "schedule/forest/candidates/parts.h"

/* A tube that the join adds; 0 is for none. */
static inline uint32_t add_code(int slot, int tube) { return (uint32_t)(1 + slot + (AT_END + 1) * tube); }
static inline TubeAdd add_of(uint32_t code) { return tube_add((code - 1) % (AT_END + 1), (code - 1) / (AT_END + 1)); }

/* What the join adds to a part: a tube, and for a blend a whole well and the cells that its trim keeps. */
static inline uint32_t extras_code(uint32_t add, int well, int kept) {
    return add | (uint32_t)kept << 8 | (uint32_t)well << 20;
}

_Static_assert((AT_END + 1) * TUBES_IN_USE < 1 << 8 && FOREST_CELLS < 1 << 12 && SURVEY_WELLS <= 1 << 12,
               "the extras fit in one word");

/* After two blends have merged, their mixture is cut, and then takes in more of the rest of one: see match_verniers.h.
 */
typedef struct {
    int side;  /* whose rest that is */
    int kept;  /* cells of the mixture; 0 if there is no vernier */
    int extra; /* cells of the rest */
} Vernier;

static inline uint32_t vernier_code(Vernier vernier) {
    return (uint32_t)(vernier.side | vernier.kept << 1 | vernier.extra << 13);
}

static inline Vernier vernier_of(uint32_t code) {
    return (Vernier){(int)(code & 1), (int)(code >> 1 & 4095), (int)(code >> 13)};
}

/* Before its last trim, one blend is trimmed and takes in a piece of the pivot: see match_pivots.h. */
typedef struct {
    int well, cells; /* of the piece; no cells if there is none */
    int side, kept;  /* the blend, and the cells of it that meet the piece */
} PivotPiece;

enum { MOST_PIVOT_CELLS = 511 }; /* of either, so that all fits in one word */

static inline uint32_t pivot_piece_code(PivotPiece piece) {
    return (uint32_t)piece.well | (uint32_t)piece.cells << 12 | (uint32_t)piece.side << 21 | (uint32_t)piece.kept << 22;
}

static inline PivotPiece pivot_piece_of(uint32_t code) {
    return (PivotPiece){(int)(code & 4095), (int)(code >> 12 & 511), (int)(code >> 21 & 1), (int)(code >> 22)};
}

/* Both sides are set apart, and then merged. The second may have no links. */
typedef struct {
    LinkChain side[SIDES];
    int kept[SIDES]; /* the cells that a blend keeps after its last merge and tube; 0 for a side that is no blend */
    Vernier vernier;
    PivotPiece pivot;
} ForestRecipe;

/* A match is a Ranked whose items are the names of two parts, then the extras of each, a vernier and a pivot's piece.
 */
enum { MATCH_VERNIER = 2 * SIDES, MATCH_PIVOT };
ForestRecipe recipe_of(const Parts *parts, const Survey *survey, const Ranked *match);

/* The palettes that have all of the recipe's wells, and may afford it: `impact_book` makes sure. None if its sides
 * cannot touch. */
Holders recipe_holders(const ForestRecipe *recipe, const Menu *menu);

#endif
