/* Plays a recipe on a palette, once each of its links has an actual piece. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RECIPE_PLAY_H
#define MIXPLAN_SCHEDULE_FOREST_RECIPE_PLAY_H

#include "schedule/forest/recipe/recipe.h"
#include "schedule/forest/recipe/trimming.h"

/* A piece, and the wall that must be rewired to make it one, if any. */
typedef struct {
    int16_t cell, beyond, rewired[2];
} PlacedPiece;

/* A recipe with a piece for every link. It no longer needs the survey. */
typedef struct {
    ForestRecipe recipe;
    PlacedPiece piece[SIDES][MOST_LINKS];
    Trim trim[SIDES]; /* of two blends */
    Trim vernier[2];  /* of their mixture, and of the rest that it takes in */
} PlacedRecipe;

/* Finds the trims for the recipe's pieces. Returns false if there are none. */
bool recipe_trim(PlacedRecipe *placed, const Forest *palette);

/* Mixes and delivers. After a failure the forest is of no use. */
bool recipe_play(const PlacedRecipe *placed, Forest *forest);

#endif
