/* A recipe names only the sizes of its pieces. This finds actual pieces of those sizes that touch each other, by
 * backtracking. Most sizes have only a few pieces to choose from. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_PLACING_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_PLACING_H

#include "schedule/forest/recipe/play.h"

/* Returns false if it finds no pieces of the recipe's sizes that all touch. Blends are tried out on `palette`, which
 * must have their wells. Counts those tries in `trimmings`. */
bool recipe_place(const ForestRecipe *recipe, const Survey *survey, const Forest *palette, PlacedRecipe *placed,
                  int *trimmings);

#endif
