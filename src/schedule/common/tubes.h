/* The tubes that a scheduler uses, and the colours that it can aim for with them. */
#ifndef MIXPLAN_SCHEDULE_COMMON_TUBES_H
#define MIXPLAN_SCHEDULE_COMMON_TUBES_H

#include "problem/instance.h"

/* More add more to the cost of a search than to its choices. */
enum { TUBES_IN_USE = 24 };

/* Fills in the instance's number and the colour of each tube to use, and returns how many. If the instance's tubes fit,
 * those are all of them, in order. Otherwise they are of different colours: those that the outlying targets need; up to
 * `near` that lie near the targets; and then those that widen the hull most. */
int tubes_choose(const Instance *instance, int near, int number[TUBES_IN_USE], Colour colour[TUBES_IN_USE]);

/* The nearest colour to the target that these tubes can mix; the rest is lost in any plan. A target that they reach but
 * for rounding is returned untouched. */
Colour tubes_goal(const Colour *tubes, int count, Colour target);

#endif
