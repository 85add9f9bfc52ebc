/* The course that steering follows: how much of each tube should be left before each target. */
#ifndef MIXPLAN_SCHEDULE_LANES_COURSE_H
#define MIXPLAN_SCHEDULE_LANES_COURSE_H

#include "schedule/lanes/supply.h"

/* The number of last targets that should be served from the home tubes alone. */
int course_tail(const Supply *supply, int targets);

/* Whether the home tubes reach, with room to spare, the last goals: those for which a guest would come too late. */
bool course_tail_is_safe(const Supply *supply, int targets);

/* Turns supply->planned from each target's recipe into the course. `steered` has, for each tube, the grams by which its
 * planned use exceeds the natural. Returns false if memory runs out. */
bool course_set(Supply *supply, int targets, const double *steered, Arena *arena);

#endif
