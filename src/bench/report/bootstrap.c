#include "bench/report/bootstrap.h"

#include "base/maths.h"
#include "base/random.h"

enum { TAIL_SHARE = 40 }; /* one in forty is 2.5% */

/* The least values so far, in order. Keeping only these is several times faster than sorting them all. */
typedef struct {
    double least[MOST_RESAMPLES / TAIL_SHARE + 1];
    int count, room;
} Tail;

static void tail_offer(Tail *tail, double value) {
    if (tail->count == tail->room && value >= tail->least[tail->count - 1]) return;
    int place = tail->count < tail->room ? tail->count++ : tail->count - 1;
    for (; place > 0 && tail->least[place - 1] > value; place--) tail->least[place] = tail->least[place - 1];
    tail->least[place] = value;
}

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
    resamples = clamp_int(resamples, 1, MOST_RESAMPLES);
    int beyond = resamples / TAIL_SHARE;
    Tail low = {.room = beyond + 1}, high = low;
    Random random = {0};
    for (int i = 0; i < resamples; i++) {
        double mean = resampled_mean(values, count, &random);
        tail_offer(&low, mean);
        tail_offer(&high, -mean);
    }
    return (Interval){low.least[beyond], -high.least[beyond]};
}
