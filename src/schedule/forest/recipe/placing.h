/* A recipe names only the sizes of its pieces. This finds actual pieces of those sizes that touch each other, by
 * backtracking over its cuts, and then the operations that make them. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_PLACING_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_PLACING_H

#include "schedule/forest/recipe/patches.h"
#include "schedule/forest/recipe/recipe.h"

enum { MOST_PLACED_OPERATIONS = 63 };

/* A recipe's operations, up to its delivery. They suit any palette that has its wells. */
typedef struct {
    Operation operation[MOST_PLACED_OPERATIONS];
    int count;
} PlacedRecipe;

/* `palette` must have the recipe's wells. Returns false if it finds no pieces that all touch. Either way, sets the
 * `work` that it took. */
bool recipe_place(const ForestRecipe *recipe, const Survey *survey, const Forest *palette, PatchStore *store,
                  PlacedRecipe *placed, double *work);

/* Mixes and delivers. After a failure the forest is of no use. */
bool recipe_play(const PlacedRecipe *placed, Forest *forest);

#endif
