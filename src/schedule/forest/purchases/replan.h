/* Plans how many grams of each tube are still to be bought, so that the palette can end empty. It asks the `purchases`
 * model, and writes the answer into the ledger. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PURCHASES_REPLAN_H
#define MIXPLAN_SCHEDULE_FOREST_PURCHASES_REPLAN_H

#include "base/control.h"

#include "base/random.h"
#include "lp/model/model.h"
#include "schedule/forest/prices/forecast.h"

/* Allows up to so many more grams to be left over, as far as the operations go. A plan gets random tubes for them. */
void purchases_allow_spare(Forest *forest, int grams, Random *random);

/* Plans the purchases with the `purchases` model, which may be NULL. It may add a spare gram where that costs less than
 * the gap. An earlier plan stays if it is better, unless the model decides. `effort` is as for `purchases_plan`. */
Status purchases_replan(Forest *forest, const Model *model, double typical_error, double effort, const Control *control,
                        Error *error);

/* What the targets left ask for, less the stock and the planned purchases. */
Colour purchases_gap(const Forest *forest);

#endif
