/* The ending as a transport problem: share the stock and the planned purchases among the targets left, so that each
 * gets one gram of its colour. As a plain LP it says nothing until it is infeasible. So this takes the sharing with the
 * most entropy, whose distance from an even sharing grows steadily as the room to manoeuvre shrinks. */
#ifndef MIXPLAN_SCHEDULE_FOREST_TRANSPORT_H
#define MIXPLAN_SCHEDULE_FOREST_TRANSPORT_H

#include "schedule/forest/trees.h"

enum { TRANSPORT_TARGETS = 256, TRANSPORT_TAKERS = TRANSPORT_TARGETS + 4 };

/* To a taker, a gram of colour c has the appeal exp(offset + slope . (c - the tubes' mean)). Taker 0 stands for all
 * spare grams, and taker n for the n-th target from the end. Starts as {0}. */
typedef struct {
    _Alignas(16) float offset[TRANSPORT_TAKERS];
    _Alignas(16) float slope[3][TRANSPORT_TAKERS];
} Appeals;

/* Improves `appeals` by rounds of Newton's method, and returns the distance from an even sharing, from below. The
 * purchases must be planned, and at most TRANSPORT_TARGETS left. */
double transport_tightness(const Forest *forest, Appeals *appeals, int rounds);

/* The counted work of one round. */
double transport_work(const Forest *forest);

/* The logarithm of a colour's appeal to the spare grams and the last `targets`, together. The colour is relative to the
 * tubes' mean. `gradient` may be NULL. */
double transport_demand(const Appeals *appeals, int targets, bool spare, Colour colour, Colour *gradient);

#endif
