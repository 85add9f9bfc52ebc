/* The course that steering follows: how much of each tube should be left before each target. */
#ifndef MIXPLAN_SCHEDULE_LANES_COURSE_H
#define MIXPLAN_SCHEDULE_LANES_COURSE_H

#include "schedule/lanes/supply.h"

/* The number of last targets that should be served from the home tubes alone. */
int course_tail(const Supply *supply, int targets);

/* How far these home tubes, one a lane, are from reaching the tail's goals with room to spare. */
double course_tail_risk(const Supply *supply, const int *home, int targets);

/* Below this risk, every goal is within reach. */
#define COURSE_SAFE 0.2

/* Turns supply->planned from each target's recipe into the course. `steered` has, for each tube, the grams by which its
 * planned use exceeds the natural. Returns false if memory runs out. */
bool course_set(Supply *supply, int targets, const double *steered, Arena *arena);

#endif
