#include "solve/recipes_tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT RecipesTuning
#define TUNED TUNED_ROW
#include "solve/recipes_tuning.def"
};

const TuningTable RECIPES_TUNING = {"recipes", ROWS, COUNT_OF(ROWS)};
