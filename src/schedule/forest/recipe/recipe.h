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

/* After two paints have merged, their mixture is cut, and then takes in more of the rest of one: see verniers.h. */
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

/* Two paints are each trimmed to so many cells, and merged. A side that keeps 0 has no trim, and goes in whole. */
typedef struct {
    int kept[SIDES];
    Vernier vernier;
} Sizing;

/* Before its last trim, one blend takes in a piece of the pivot: see match_pivots.h. */
typedef struct {
    int well, side; /* the pivot, and the blend */
    Sizing sizing;  /* of the blend and the pivot, in that order; all 0 if there is no piece */
} PivotPiece;

enum { OF_BLEND, OF_PIVOT };

enum { MOST_PIVOT_CELLS = 511 }; /* of either, so that all but the vernier fits in one word */

static inline bool pivot_piece_exists(PivotPiece piece) { return piece.sizing.kept[OF_PIVOT] > 0; }

static inline uint32_t pivot_piece_code(PivotPiece piece) {
    const int *kept = piece.sizing.kept;
    return (uint32_t)(piece.well | piece.side << 12 | kept[OF_PIVOT] << 13 | kept[OF_BLEND] << 22);
}

static inline PivotPiece pivot_piece_of(uint32_t code, uint32_t vernier) {
    return (PivotPiece){(int)(code & 4095),
                        (int)(code >> 12 & 1),
                        {{[OF_BLEND] = (int)(code >> 22), [OF_PIVOT] = (int)(code >> 13 & 511)}, vernier_of(vernier)}};
}

/* Both sides are set apart, and then merged. The second may have no links. */
typedef struct {
    LinkChain side[SIDES];
    Sizing sizing; /* a blend is trimmed after its last merge and tube; other sides are not */
    PivotPiece pivot;
} ForestRecipe;

/* A match is a Ranked whose items are the names of two parts, then the extras of each, and then these. */
enum { MATCH_VERNIER = 2 * SIDES, MATCH_PIVOT, MATCH_PIVOT_VERNIER };
ForestRecipe recipe_of(const Parts *parts, const Survey *survey, const Ranked *match);

/* The palettes that have all of the recipe's wells, and may afford it: `impact_book` makes sure. None if its sides
 * cannot touch. */
Holders recipe_holders(const ForestRecipe *recipe, const Menu *menu);

#endif
