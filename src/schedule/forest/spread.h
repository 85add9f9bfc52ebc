/* The mean and covariance of weighted colours, and distances measured in them. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SPREAD_H
#define MIXPLAN_SCHEDULE_FOREST_SPREAD_H

#include "problem/colour.h"

/* A symmetric matrix over the axes c, m and y. */
typedef struct {
    double cc, mm, yy, cm, cy, my;
} Symmetric;

static inline Colour symmetric_times(const Symmetric *s, Colour v) {
    return (Colour){s->cc * v.c + s->cm * v.m + s->cy * v.y, s->cm * v.c + s->mm * v.m + s->my * v.y,
                    s->cy * v.c + s->my * v.m + s->yy * v.y};
}

/* v'Sv */
static inline double symmetric_form(const Symmetric *s, Colour v) { return colour_dot(v, symmetric_times(s, v)); }

/* The trace of the product. */
static inline double symmetric_inner(const Symmetric *a, const Symmetric *b) {
    return a->cc * b->cc + a->mm * b->mm + a->yy * b->yy + 2 * (a->cm * b->cm + a->cy * b->cy + a->my * b->my);
}

/* a + weight * b */
static inline Symmetric symmetric_add_scaled(Symmetric a, double weight, Symmetric b) {
    return (Symmetric){a.cc + weight * b.cc, a.mm + weight * b.mm, a.yy + weight * b.yy,
                       a.cm + weight * b.cm, a.cy + weight * b.cy, a.my + weight * b.my};
}

static inline Symmetric symmetric_outer(Colour v) {
    return (Symmetric){v.c * v.c, v.m * v.m, v.y * v.y, v.c * v.m, v.c * v.y, v.m * v.y};
}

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
    Symmetric cofactors = {s.mm * s.yy - s.my * s.my, s.cc * s.yy - s.cy * s.cy, s.cc * s.mm - s.cm * s.cm,
                           s.cy * s.my - s.cm * s.yy, s.cm * s.my - s.cy * s.mm, s.cm * s.cy - s.cc * s.my};
    double determinant = s.cc * cofactors.cc + s.cm * cofactors.cm + s.cy * cofactors.cy;
    double least = least_variance * least_variance * least_variance;
    return (Spread){mean,
                    symmetric_add_scaled((Symmetric){0}, 1 / (determinant > least ? determinant : least), cofactors)};
}

/* The weighted sum of squared distances from the spread's mean, in its standard deviations. */
static inline double spread_strain(const Spread *spread, const Moments *colours) {
    Colour pull = symmetric_times(&spread->inverse, spread->mean);
    return symmetric_inner(&spread->inverse, &colours->second) - 2 * colour_dot(pull, colours->first) +
           colours->weight * colour_dot(pull, spread->mean);
}

#endif
