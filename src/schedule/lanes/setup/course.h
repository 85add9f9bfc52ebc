/* The course: how many grams of each tube should be left before each target, so that the purchases are just used up. */
#ifndef MIXPLAN_SCHEDULE_LANES_SETUP_COURSE_H
#define MIXPLAN_SCHEDULE_LANES_SETUP_COURSE_H

#include "base/arena.h"
#include "schedule/lanes/state/setting.h"

/* How far these home tubes, one a lane, are from reaching the tail's goals with room to spare. */
double course_tail_risk(const LaneSetting *setting, const int *home, int targets);

/* Turns setting->course from each target's recipe into the course. `steered` has, for each tube, the grams by which its
 * planned use exceeds the natural. Returns false if memory runs out. */
bool course_set(LaneSetting *setting, int targets, const double *steered, Arena *arena);

#endif
