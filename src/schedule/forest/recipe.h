/* From a match of parts to a recipe: checks that the parts fit together, and prices the state that they leave. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_H

#include "schedule/forest/parts.h"
#include "schedule/forest/shortlist.h"

/* A tube that the join adds; 0 is for none. */
static inline uint32_t dose_code(int slot, int tube) { return (uint32_t)(1 + slot + (AT_END + 1) * tube); }
static inline Dose dose_of(uint32_t code) {
    return (Dose){(uint8_t)((code - 1) % (AT_END + 1)), (uint8_t)((code - 1) / (AT_END + 1))};
}

/* What the join adds to a part: a tube, and for a blend a whole well and the cells that its trim keeps. */
static inline uint32_t extras_code(uint32_t dose, int well, int kept) {
    return dose | (uint32_t)kept << 8 | (uint32_t)well << 20;
}

_Static_assert((AT_END + 1) * FOREST_TUBES < 1 << 8 && FOREST_CELLS < 1 << 12 && SURVEY_SOURCES <= 1 << 12,
               "the extras fit in one word");

/* Both sides are set apart, and then merged. The second may have no links. */
typedef struct {
    Chain side[SIDES];
    int kept[SIDES]; /* the cells that a blend keeps after its last merge and tube; 0 for a side that is no blend */
} Recipe;

static inline bool recipe_is_blended(const Recipe *recipe) { return recipe->kept[0] > 0; }

/* A match is a Pick whose items are the names of two parts, and then the extras of each. */
Recipe recipe_of(const Parts *parts, const Pick *match);

/* The palettes that have all of the recipe's wells, and can afford it. None if its sides cannot touch. */
Holders recipe_holders(const Recipe *recipe, const Menu *menu);

/* What a recipe does to any palette that can play it. */
typedef struct {
    Tally change;
    Colour miss;
    int cuts, merges, adds;
    uint8_t tubes[MOST_ADDS];
} Impact;

/* Returns false if a tube would not fit, or the mixture is short of a gram. */
bool recipe_impact(const Recipe *recipe, const Menu *menu, Impact *impact);

/* Returns false if the ledger cannot afford the impact; it is of no use then. */
bool impact_book(const Impact *impact, Ledger *ledger);

#endif
