#include "bench/bootstrap.h"

#include "base/maths.h"
#include "base/random.h"

#include <stdlib.h>

static const double TAIL = 0.025;

static int by_value(const void *a, const void *b) { return compare_doubles(*(const double *)a, *(const double *)b); }

/* One random word makes two draws. */
static double resampled_mean(const double *values, size_t count, Random *random) {
    double first = 0, second = 0;
    for (size_t i = 0; i < count / 2; i++) {
        uint64_t word = random_next(random);
        first += values[(word >> 32) * count >> 32];
        second += values[(word & UINT32_MAX) * count >> 32];
    }
    if (count % 2) first += values[random_below(random, (int)count)];
    return (first + second) / (double)count;
}

Interval bootstrap_mean(const double *values, size_t count, int resamples) {
    if (count < 2) return (Interval){NAN, NAN};
    double means[MOST_RESAMPLES];
    resamples = clamp_int(resamples, 1, MOST_RESAMPLES);
    Random random = {0};
    for (int i = 0; i < resamples; i++) means[i] = resampled_mean(values, count, &random);
    qsort(means, (size_t)resamples, sizeof *means, by_value);
    int beyond = (int)(TAIL * resamples);
    return (Interval){means[beyond], means[resamples - 1 - beyond]};
}
