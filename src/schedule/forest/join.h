/* The join: finds part + tube + part (+ touch-up) whose deviations cancel, by meeting in the middle. */
#ifndef MIXPLAN_SCHEDULE_FOREST_JOIN_H
#define MIXPLAN_SCHEDULE_FOREST_JOIN_H

#include "base/control.h"
#include "schedule/forest/probe.h"

typedef struct {
    double look_ups; /* with a tube */
    double meetings; /* pairs that share a cell */
    double finest;   /* the least pitch */
    double finest_touch_up;
    double crowding; /* a guess at the meetings per pair of parts, in cells of volume 1 */
    double reach;    /* by which a match's estimate may trail the best */
    int matches;
} JoinBudget;

typedef struct {
    Shortlist matches; /* the result, best first */
    double work;
    Pool *pool;
    const Control *control;
    Sieve sieve;
    Probe *probes;
    TableRoom room;
    Block *touch_ups;
    int most_matches;
} Join;

/* `most_parts` is the capacity of the lists that it will join. A failure shows in the arena. */
void join_init(Join *join, Arena *arena, Pool *pool, const Control *control, int most_parts, int most_matches);

void join_run(Join *join, const Menu *menu, const Parts *parts, JoinBudget budget);

#endif
