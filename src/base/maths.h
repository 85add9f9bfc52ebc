/* The small functions that <math.h> lacks. */
#ifndef MIXPLAN_BASE_MATHS_H
#define MIXPLAN_BASE_MATHS_H

#include <math.h>
#include <stdint.h>

static inline int min_int(int a, int b) { return a < b ? a : b; }
static inline int max_int(int a, int b) { return a > b ? a : b; }
static inline double square(double x) { return x * x; }
static inline double clamp(double x, double low, double high) { return x < low ? low : x > high ? high : x; }

/* Rounds toward zero. Safe for any x, so a count can be scaled by any effort. */
static inline int clamp_int(double x, int low, int high) { return x >= high ? high : x > low ? (int)x : low; }

/* -1, 0 or 1, as qsort wants. */
static inline int compare_doubles(double a, double b) { return (a > b) - (a < b); }

/* Removes the lowest bit of a set that is not empty, and returns its place. */
static inline int take_bit(uint64_t *set) {
    int bit = __builtin_ctzll(*set);
    *set &= *set - 1;
    return bit;
}

#endif
