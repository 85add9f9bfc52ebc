/* The mean and covariance of weighted colours, and distances measured in them. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_SPREAD_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_SPREAD_H

#include "problem/symmetric.h"

/* Sums over weighted colours. Starts as {0}; a negative weight takes a colour out again. */
typedef struct {
    double weight;
    Colour first;
    Symmetric second;
} Moments;

static inline void moments_add(Moments *moments, double weight, Colour colour) {
    moments->weight += weight;
    moments->first = colour_add_scaled(moments->first, weight, colour);
    moments->second = symmetric_add_scaled(moments->second, weight, symmetric_outer(colour));
}

static inline Moments moments_sum(const Moments *a, const Moments *b) {
    return (Moments){a->weight + b->weight, colour_add(a->first, b->first),
                     symmetric_add_scaled(a->second, 1, b->second)};
}

typedef struct {
    Colour mean;
    Symmetric inverse; /* of the covariance */
} Spread;

/* The weight must be positive. `least_variance` is added on each axis, so flat sets of colours have a spread too. */
static inline Spread spread_of(const Moments *moments, double least_variance) {
    double share = 1 / moments->weight;
    Colour mean = colour_scale(share, moments->first);
    Symmetric s = {least_variance, least_variance, least_variance, 0, 0, 0};
    s = symmetric_add_scaled(symmetric_add_scaled(s, share, moments->second), -1, symmetric_outer(mean));
    return (Spread){mean, symmetric_inverse(s, least_variance * least_variance * least_variance)};
}

/* The weighted sum of squared distances from the spread's mean, in its standard deviations. */
static inline double spread_strain(const Spread *spread, const Moments *colours) {
    Colour pull = symmetric_times(&spread->inverse, spread->mean);
    return symmetric_inner(&spread->inverse, &colours->second) - 2 * colour_dot(pull, colours->first) +
           colours->weight * colour_dot(pull, spread->mean);
}

#endif
