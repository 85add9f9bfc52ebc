/* Ranks the schedulers for an instance. */
#ifndef MIXPLAN_SOLVE_AUTO_H
#define MIXPLAN_SOLVE_AUTO_H

#include "solve/auto_tuning.h"
#include "solve/strategies.h"

enum { SCHEDULER_COUNT = 4 };

typedef struct {
    const Strategy *schedulers[SCHEDULER_COUNT]; /* the likeliest to win first */
    int count;
    bool like_contest; /* the order was measured on such instances; for others it is a guess */
} Ranking;

/* The work that a run may do. */
typedef struct {
    double effort, seconds; /* either may be INFINITY */
} RunLimits;

/* `overrides` may be NULL, here and below. */
AutoTuning auto_tuning(const Instance *instance, const Overrides *overrides);

/* The schedulers that fit the instance and solve models for all these roles. With no roles there is at least one. */
Ranking auto_rank(const Instance *instance, const Overrides *overrides, unsigned roles, RunLimits allowed);

/* The scheduler that `auto` would pick with no model in its way, if that is known to score several times better than
 * `forced`. Else NULL. */
const Strategy *auto_far_better(const Instance *instance, const Overrides *overrides, const Strategy *forced,
                                RunLimits allowed);

/* The first of the ranking, or NULL. */
static inline const Strategy *auto_pick(const Instance *instance, const Overrides *overrides, unsigned roles) {
    return auto_rank(instance, overrides, roles, (RunLimits){1, INFINITY}).schedulers[0];
}

#endif
