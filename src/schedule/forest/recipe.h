/* From a match of parts to operations: checks that the parts fit together, prices the state that they leave, finds
 * actual pieces for their cuts, and plays them. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_H

#include "schedule/forest/parts.h"
#include "schedule/forest/shortlist.h"

/* A match is a Pick whose items are the names of up to three parts, and what the join added to them: a tube or a link
 * for the first, and above HOLDER_BITS a tube for the second. */
enum { MATCH_EXTRAS = MOST_SIDES, LINK_FLAG = 1 << (HOLDER_BITS - 1) };

static inline uint32_t dose_code(int slot, int tube) { return (uint32_t)(1 + slot + (AT_END + 1) * tube); }
static inline Dose dose_of(uint32_t code) {
    return (Dose){(uint8_t)((code - 1) % (AT_END + 1)), (uint8_t)((code - 1) / (AT_END + 1))};
}
static inline uint32_t link_code(Link link) { return LINK_FLAG | link.source << 8 | link.cut << 2 | link.mode; }
static inline uint32_t part_extra(const Part *part) { return part->holders >> HOLDER_BITS << HOLDER_BITS; }

_Static_assert((AT_END + 1) * FOREST_TUBES < 1 << (32 - HOLDER_BITS) && SURVEY_SOURCES << 8 <= LINK_FLAG,
               "both codes fit in one word");

/* Each side is set apart, and merged into those before it. */
typedef struct {
    Chain side[MOST_SIDES];
    int sides;
} Recipe;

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

/* A recipe with a piece for every link. It no longer needs the survey. */
typedef struct {
    Recipe recipe;
    struct {
        int16_t cell, beyond;
    } piece[MOST_SIDES][MOST_LINKS];
} Script;

/* Returns false if it finds no pieces of the recipe's sizes that all touch. */
bool recipe_place(const Recipe *recipe, const Survey *survey, Script *script);

/* Mixes and delivers. After a failure the forest is of no use. */
bool script_play(const Script *script, Forest *forest);

#endif
