/* Colours as vectors in three dimensions. */
#ifndef MIXPLAN_PROBLEM_COLOUR_H
#define MIXPLAN_PROBLEM_COLOUR_H

#include "mixplan.h"

#include <math.h>

/* Also stands for differences of colours, and for grams times a colour. */
typedef mixplan_colour Colour;

/* Axis 0, 1 or 2. */
static inline double colour_axis(Colour a, int axis) { return axis == 0 ? a.c : axis == 1 ? a.m : a.y; }

static inline Colour colour_add(Colour a, Colour b) { return (Colour){a.c + b.c, a.m + b.m, a.y + b.y}; }
static inline Colour colour_sub(Colour a, Colour b) { return (Colour){a.c - b.c, a.m - b.m, a.y - b.y}; }
static inline Colour colour_scale(double s, Colour a) { return (Colour){s * a.c, s * a.m, s * a.y}; }

/* a + s * b */
static inline Colour colour_add_scaled(Colour a, double s, Colour b) { return colour_add(a, colour_scale(s, b)); }

static inline double colour_dot(Colour a, Colour b) { return a.c * b.c + a.m * b.m + a.y * b.y; }
static inline double colour_norm(Colour a) { return sqrt(colour_dot(a, a)); }
static inline double colour_distance(Colour a, Colour b) { return colour_norm(colour_sub(a, b)); }

static inline Colour colour_cross(Colour a, Colour b) {
    return (Colour){a.m * b.y - a.y * b.m, a.y * b.c - a.c * b.y, a.c * b.m - a.m * b.c};
}

/* Length 1, or zero if `a` is zero. */
static inline Colour colour_unit(Colour a) {
    double norm = colour_norm(a);
    return norm > 0 ? colour_scale(1 / norm, a) : a;
}

/* The mean by grams, rounded exactly as the contest's judge rounds it. No paint at all gives zero. */
static inline Colour colour_mix(double grams_a, Colour a, double grams_b, Colour b) {
    double grams = grams_a + grams_b;
    if (grams <= 0) return (Colour){0, 0, 0};
    Colour sum = colour_add(colour_scale(grams_a, a), colour_scale(grams_b, b));
    return (Colour){sum.c / grams, sum.m / grams, sum.y / grams};
}

#endif
