/* The join: finds two sides and a tube whose deviations cancel, by meeting in the middle. Parts meet in one round, and
 * blends in another. Each takes the simplest pairs that it can afford, in bins as wide as its budget of collisions
 * allows. */
#ifndef MIXPLAN_SCHEDULE_FOREST_JOIN_JOIN_H
#define MIXPLAN_SCHEDULE_FOREST_JOIN_JOIN_H

#include "schedule/forest/join/round.h"

typedef struct {
    double look_ups;
    double collisions; /* pairs that share a bin */
    double finest;     /* the least pitch */
    double reach;      /* by which a match's estimate may trail the best */
    int matches;
} RoundBudget;

typedef struct {
    RoundBudget parts, blends;
    double keys;     /* blends that mark the filters */
    double crowding; /* a guess at the collisions per pair of parts, in bins of volume 1 */
} JoinBudget;

typedef struct {
    TopK matches, blends; /* the results, best first */
    double work;
    JoinMemory memory;
    JoinLimits most;
    double wells_per_part, blend_crowding, pivot_crowding; /* learnt from earlier targets */
} Join;

/* A failure shows in the arena. */
void join_init(Join *join, const ForestTuning *tuning, Arena *arena, Pool *pool, const Control *control,
               JoinLimits most);

void join_run(Join *join, const Menu *menu, const Parts *parts, JoinBudget budget);

#endif
