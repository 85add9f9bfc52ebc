/* The ending as a transport problem: share the stock and the planned purchases among the targets left, so that each
 * gets one gram of its colour. As a plain LP it says nothing until it is infeasible. So this takes the sharing with the
 * most entropy, whose distance from an even sharing grows steadily as the room to manoeuvre shrinks. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PRICES_TRANSPORT_H
#define MIXPLAN_SCHEDULE_FOREST_PRICES_TRANSPORT_H

#include "schedule/forest/state/trees.h"

enum { TRANSPORT_TARGETS = 256, TRANSPORT_TAKERS = TRANSPORT_TARGETS + 4 };

/* A gram of colour c is shared among the takers by the weights exp(offset + slope . (c - the tubes' mean)). Taker 0
 * stands for all spare grams, and taker n for the n-th target from the end. Starts as {0}. */
typedef struct {
    _Alignas(16) float offset[TRANSPORT_TAKERS];
    _Alignas(16) float slope[3][TRANSPORT_TAKERS];
} TransportDuals;

/* The targets left at which a stage of the transport problem begins, given those at which it usually does. */
static inline double transport_start(const Setting *setting, double usual) {
    return setting->has_rare_tube ? fmax(usual, setting->tuning.rare_from) : usual;
}

/* Whether it prices the paint for the ledger's next target. */
static inline bool transport_applies(const Setting *setting, const ForestLedger *ledger) {
    return ledger->planned &&
           ledger->targets_left - 1 < fmin(transport_start(setting, setting->tuning.transport_from), TRANSPORT_TARGETS);
}

/* Improves `duals` by so many iterations of Newton's method, and returns the distance from an even sharing, from below.
 * The purchases must be planned, and at most TRANSPORT_TARGETS left. */
double transport_tightness(const Forest *forest, TransportDuals *duals, int iterations);

/* The counted work of one iteration. */
double transport_work(const Forest *forest);

/* The logarithm of a colour's weight for the spare grams and the last `targets`, together. The colour is relative to
 * the tubes' mean. `gradient` may be NULL. */
double transport_demand(const TransportDuals *duals, int targets, bool spare, Colour colour, Colour *gradient);

#endif
