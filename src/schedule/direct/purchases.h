/* Makes the recipes add up to whole grams. The `totals` model buys those, and changes a few recipes to suit. */
#ifndef MIXPLAN_SCHEDULE_DIRECT_PURCHASES_H
#define MIXPLAN_SCHEDULE_DIRECT_PURCHASES_H

#include "schedule/common/job.h"
#include "schedule/direct/recipes.h"

/* Sets the recipes' grams. Without an answer from the model, each tube's use is rounded up. */
Status direct_settle_purchases(const Job *job, DirectRecipes *recipes, Arena *arena, Error *error);

#endif
