/* Plans how many grams of each tube are still to be bought, so that the palette can end empty. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SHOPPING_H
#define MIXPLAN_SCHEDULE_FOREST_SHOPPING_H

#include "base/control.h"
#include "base/pool.h"
#include "base/random.h"
#include "lp/model/model.h"
#include "schedule/forest/forecast.h"

/* Allows up to so many more grams to be left over, as far as the operations go. A plan gets random tubes for them. */
void shopping_spare(Forest *forest, int grams, Random *random);

/* Plans the purchases with the `purchases` model, which may be NULL. It may add a spare gram where that costs less than
 * the gap. An earlier plan stays if it is better, unless the model is a user's. `effort` is as for `purchases_plan`. */
Status shopping_plan(Forest *forest, const Model *model, double typical_error, double effort, const Control *control,
                     Error *error);

/* In the ending: improves the plan by swaps, as the transport problem judges them, within about `allowance` of work.
 * Returns the work. */
double shopping_refine(Forest *forest, const Steering *steering, double allowance, Random *random, Pool *pool);

#endif
