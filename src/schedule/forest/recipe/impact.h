/* Follows a recipe in grams and cells alone, so that it can be ranked without being placed or played. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_IMPACT_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_IMPACT_H

#include "schedule/forest/recipe/recipe.h"

/* What a recipe does to any palette that can play it. */
typedef struct {
    Tally change;
    Colour miss;
    int cuts, merges, adds;
    uint8_t tubes[MOST_ADDS];
} Impact;

/* Returns false if a tube would not fit, or the mixture is short of a gram. */
bool recipe_impact(const ForestRecipe *recipe, const Menu *menu, Impact *impact);

/* Returns false if the ledger cannot afford the impact; it is of no use then. */
bool impact_book(const Impact *impact, ForestLedger *ledger);

#endif
