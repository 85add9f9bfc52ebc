/* From a recipe to operations: finds actual pieces for its cuts, and plays them. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SCRIPT_H
#define MIXPLAN_SCHEDULE_FOREST_SCRIPT_H

#include "schedule/forest/recipe.h"
#include "schedule/forest/trimming.h"

/* A piece, and the wall that must be rewired to make it one, if any. */
typedef struct {
    int16_t cell, beyond, rewired[2];
} PlacedPiece;

/* A recipe with a piece for every link. It no longer needs the survey. */
typedef struct {
    Recipe recipe;
    PlacedPiece piece[SIDES][MOST_LINKS];
    Trim trim[SIDES]; /* of two blends */
} Script;

/* Returns false if it finds no pieces of the recipe's sizes that all touch. Blends are tried out on `palette`, which
 * must have their wells. Counts those tries in `trimmings`. */
bool recipe_place(const Recipe *recipe, const Survey *survey, const Forest *palette, Script *script, int *trimmings);

/* Finds the trims for the script's pieces. Returns false if there are none. */
bool script_trim(Script *script, const Forest *palette);

/* Mixes and delivers. After a failure the forest is of no use. */
bool script_play(const Script *script, Forest *forest);

#endif
