/* Plans how many grams of each tube are still to be bought, so that the palette can end empty. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SHOPPING_H
#define MIXPLAN_SCHEDULE_FOREST_SHOPPING_H

#include "base/random.h"
#include "schedule/forest/forecast.h"

/* Allows up to so many more grams to be left over, as far as the operations go. */
void shopping_spare(Forest *forest, int grams, Random *random);

/* Improves the forest's planned purchases by swaps, within about `allowance` of work, and returns the work. Without a
 * plan it starts from the tubes' usage. */
double shopping_refine(Forest *forest, const Steering *steering, double allowance, Random *random);

#endif
