/* How far a mean could move with another draw of the cases. */
#ifndef MIXPLAN_BENCH_REPORT_BOOTSTRAP_H
#define MIXPLAN_BENCH_REPORT_BOOTSTRAP_H

#include <stddef.h>

enum { LEAST_RESAMPLES = 1000, MOST_RESAMPLES = 10000 };

/* With fewer values than this, a percentile interval is too narrow. */
enum { FEW_CASES = 20 };

typedef struct {
    double low, high;
} Interval;

/* The 95% percentile interval of the values' mean; NANs with fewer than two values. Calls with the same count draw the
 * same resamples, so the intervals of solvers that ran the same cases are paired. */
Interval bootstrap_mean(const double *values, size_t count, int resamples);

#endif
