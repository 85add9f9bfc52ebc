/* A local search on the planned purchases, for the ending. It swaps one gram for another, and judges a plan by its gap,
 * by how evenly its tubes run out, and by the transport problem, which sees whether each target can still be mixed. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PURCHASES_SWAPS_H
#define MIXPLAN_SCHEDULE_FOREST_PURCHASES_SWAPS_H

#include "base/pool.h"
#include "base/random.h"
#include "schedule/forest/prices/forecast.h"

/* Improves the ledger's plan within about `allowance` of work, and returns the work. */
double purchases_swap(Forest *forest, const Feedback *feedback, double allowance, Random *random, Pool *pool);

#endif
