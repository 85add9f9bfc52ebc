/* A short run is one round, unless its ending went badly. Then its last targets are planned again. */
#ifndef MIXPLAN_SOLVE_ROUNDS_MENDING_H
#define MIXPLAN_SOLVE_ROUNDS_MENDING_H

#include "solve/rounds/ladder.h"

/* Sets up the standing's next round, with its handover, if the best plan needs one. Gives whether it does. */
Status mending_next_round(const Ladder *ladder, const Job *job, int64_t bound, Standing *standing, bool *needed,
                          Error *error);

#endif
