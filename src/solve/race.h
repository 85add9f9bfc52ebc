/* Runs strategies on a job, and keeps the best plan that the judge has passed. */
#ifndef MIXPLAN_SOLVE_RACE_H
#define MIXPLAN_SOLVE_RACE_H

#include "solve/auto.h"
#include "solve/solution.h"

/* Runs one strategy, and keeps its plan if it is legal and no worse than the one in hand. */
Status race_one(const Job *job, const Strategy *strategy, Solution *best, Error *error);

/* Makes a quick plan to beat, and then runs each of the ranking's schedulers that may beat the best so far. */
Status race_all(const Job *job, const Ranking *ranking, Solution *best, Error *error);

#endif
