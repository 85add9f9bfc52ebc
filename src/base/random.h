/* Repeatable random numbers for searches and tests (SplitMix64). Instances come from problem/generator.c. */
#ifndef MIXPLAN_BASE_RANDOM_H
#define MIXPLAN_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
    uint64_t z = random->state += 0x9E3779B97F4A7C15u;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9u;
    z = (z ^ z >> 27) * 0x94D049BB133111EBu;
    return z ^ z >> 31;
}

/* One of many unrelated streams. Give each parallel task its own, and threads cannot change the result. */
static inline Random random_stream(uint64_t seed, uint64_t stream) {
    Random first = {seed}, second = {random_next(&first) ^ stream};
    return (Random){random_next(&second)};
}

/* From 0 up to, but not including, 1. */
static inline double random_unit(Random *random) { return (double)(random_next(random) >> 11) * 0x1p-53; }

/* From 0 to limit - 1. */
static inline int random_below(Random *random, int limit) {
    return (int)((random_next(random) >> 32) * (uint64_t)limit >> 32);
}

#endif
