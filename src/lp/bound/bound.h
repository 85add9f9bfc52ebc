/* A score that no legal plan can beat. docs/bound.md gives the proof. */
#ifndef MIXPLAN_LP_BOUND_BOUND_H
#define MIXPLAN_LP_BOUND_BOUND_H

#include "base/control.h"
#include "base/tuning.h"
#include "problem/instance.h"

typedef mixplan_bound Bound;

/* The effort of the quick form, which takes some milliseconds. */
#define QUICK_BOUND_EFFORT 0.01

/* Whenever effort or time runs out, the result is weaker but still true. `overrides` may be NULL. */
Bound bound_compute(const Instance *instance, double effort, const Overrides *overrides, const Control *control);

#endif
