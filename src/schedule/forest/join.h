/* The join: finds part + tube + part (+ touch-up) whose deviations cancel, by meeting in the middle. Simple recipes are
 * few and may be far off; intricate ones are many and must be close. So it runs in rounds, with ever more pairs on an
 * ever finer grid. */
#ifndef MIXPLAN_SCHEDULE_FOREST_JOIN_H
#define MIXPLAN_SCHEDULE_FOREST_JOIN_H

#include "schedule/forest/round.h"

/* A deep last round moves the tube to the table's side, and gives the look-ups one more link instead. It covers some
 * thirty times the pairs in the same time, at two more toggles. */
typedef struct {
    double keys;     /* parts with a tube in the table */
    double linked;   /* look-ups with a link; 0 for a last round like the others */
    double doubles;  /* look-ups with a second tube */
    double meetings; /* pairs that share a cell */
} DeepBudget;

typedef struct {
    double look_ups; /* with a tube */
    double meetings; /* pairs that share a cell */
    double finest;   /* the least pitch */
    double finest_touch_up;
    double crowding; /* a guess at the meetings per pair of parts, in cells of volume 1 */
    double reach;    /* by which a match's estimate may trail the best */
    int matches;
    DeepBudget deep;
} JoinBudget;

typedef struct {
    Shortlist matches; /* the result, best first */
    double work;
    Workshop shop;
    int most_matches;
    double links_per_part, deep_crowding; /* learnt from earlier targets */
} Join;

/* `most_parts` is the capacity of the lists that it will join. A failure shows in the arena. */
void join_init(Join *join, Arena *arena, Pool *pool, const Control *control, int most_parts, int most_matches);

void join_run(Join *join, const Menu *menu, const Parts *parts, JoinBudget budget);

#endif
