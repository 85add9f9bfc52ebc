/* The tuned numbers for recipes in whole grams, as the fields of one struct. Each is a row of recipes_tuning.def. */
#ifndef MIXPLAN_SOLVE_RECIPES_TUNING_H
#define MIXPLAN_SOLVE_RECIPES_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "solve/recipes_tuning.def"
#undef TUNED
} RecipesTuning;

extern const TuningTable RECIPES_TUNING;

#endif
