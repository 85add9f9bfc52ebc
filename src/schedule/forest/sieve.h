/* The innermost loops: hash many points to cells of a grid, and keep those that a bit filter does not rule out. Every
 * kernel does the same single-precision operations, so all give the same results. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SIEVE_H
#define MIXPLAN_SCHEDULE_FOREST_SIEVE_H

#include "schedule/forest/four.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* Kernels work in whole vectors, so each array of hashes or places needs room for SIEVE_LANES more than it holds. */
enum { SIEVE_POINTS = 256, SIEVE_LANES = 16 };

/* With each of several shifts, a point stands for at + share * shift. */
typedef struct {
    _Alignas(64) float at[3][SIEVE_POINTS];
    _Alignas(64) float share[SIEVE_POINTS];
    int count;
} Points;

static inline void points_put(Points *points, int index, Four at) {
    for (int axis = 0; axis < 3; axis++) points->at[axis][index] = at[axis];
}

/* Gives the hashes of all points with the first shift, then with the second, and so on. */
typedef void Hasher(const Points *points, const Four *shifts, int count, float per_cell, uint32_t *hashes);

/* A hash's top bits pick a word, in which its low bits pick three bits. */
typedef struct {
    uint32_t *words;
    int drop; /* 32 less the logarithm of the number of words */
} Filter;

typedef struct {
    const char *name;
    Hasher *by_place, *by_bearing; /* as `sieve_place` and `sieve_bearing` */
    /* Lists the places of the hashes that pass, in order, and returns their number. */
    int (*sift)(const uint32_t *hashes, int count, const Filter *filter, uint32_t *places);
} Sieve;

/* The kernels that this processor can run, from the portable one to the fastest. NULL past the last. */
const Sieve *sieve_kernel(int index);

/* The fastest, or the one that the environment variable MIXPLAN_KERNEL names. */
const Sieve *sieve_choose(void);

/* Adding this leaves the nearest whole number in a float's low bits. */
#define SIEVE_ROUNDER 0x1.8p23f
#define SIEVE_MULTIPLIERS                                                                                              \
    { 0x9E3779B1u, 0x85EBCA77u, 0xC2B2AE3Du }

/* A point's cell in a grid of cubes. */
static inline uint32_t sieve_place(Four at, float per_cell) {
    const uint32_t multiplier[3] = SIEVE_MULTIPLIERS;
    FourInts cell = (FourInts)(at * per_cell + SIEVE_ROUNDER);
    return (uint32_t)cell[0] * multiplier[0] + (uint32_t)cell[1] * multiplier[1] + (uint32_t)cell[2] * multiplier[2];
}

/* Keeps a point at the origin from dividing by zero. */
#define SIEVE_LEAST_LENGTH 1e-20f

/* The cell of a point's direction, in a grid on an octahedron. */
static inline uint32_t sieve_bearing(Four at, float per_cell) {
    const uint32_t multiplier[3] = SIEVE_MULTIPLIERS;
    float scale = per_cell / ((fabsf(at[0]) + fabsf(at[1])) + (fabsf(at[2]) + SIEVE_LEAST_LENGTH));
    FourInts cell = (FourInts)(at * scale + SIEVE_ROUNDER);
    return (uint32_t)cell[0] * multiplier[0] + (uint32_t)cell[1] * multiplier[1] + (signbit(at[2]) ? multiplier[2] : 0);
}

static inline uint32_t sieve_bits(uint32_t hash) {
    return 1u << (hash & 31) | 1u << (hash >> 5 & 31) | 1u << (hash >> 10 & 31);
}

enum { FILTER_LEAST_WORDS = 64 };

/* Has at least so many words, and fewer than twice as many, unless that is below the least. They are not cleared. */
static inline Filter filter_for(uint32_t *words, int size) {
    int bits = 0;
    while (1 << bits < size || 1 << bits < FILTER_LEAST_WORDS) bits++;
    return (Filter){words, 32 - bits};
}

static inline size_t filter_size(const Filter *filter) { return (size_t)1 << (32 - filter->drop); }
static inline void filter_put(Filter filter, uint32_t hash) { filter.words[hash >> filter.drop] |= sieve_bits(hash); }

#endif
