/* Quick arithmetic for forecasts, where a few per cent don't matter and libm's care would dominate. */
#ifndef MIXPLAN_BASE_ROUGH_H
#define MIXPLAN_BASE_ROUGH_H

#include "base/maths.h"

#include <stdint.h>
#include <string.h>

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double rough_min(double a, double b) { return a < b ? a : b; }

static inline double rough_max(double a, double b) { return a > b ? a : b; }

/* The natural logarithm of x > 0 to within 0.03: a double's bits are nearly its binary logarithm. */
static inline double rough_log(double x) {
    int64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return ((double)bits * 0x1p-52 - 1022.957) * 0.6931471805599453;
}

/* Up to this, rough_log is negative. */
#define ROUGH_BELOW_ONE 0.97

#endif
