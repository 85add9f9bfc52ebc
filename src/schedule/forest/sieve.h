/* The innermost loop: hash many points to cells of a grid, and keep those that a bit filter does not rule out. Every
 * kernel does the same single-precision operations, so all give the same hits. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SIEVE_H
#define MIXPLAN_SCHEDULE_FOREST_SIEVE_H

#include <stdint.h>
#include <string.h>

enum { SIEVE_POINTS = 512, SIEVE_LANES = 8 };

/* Point i stands for at[.][i] + share[i] * shift, in cells. */
typedef struct {
    _Alignas(32) float at[3][SIEVE_POINTS];
    _Alignas(32) float share[SIEVE_POINTS];
    int count;
} Points;

/* A hash's top bits pick a word, in which its low bits pick three bits. */
typedef struct {
    uint32_t *words;
    int drop; /* 32 less the logarithm of the number of words */
} Filter;

/* `tags` and `hashes` need room for SIEVE_LANES more than the points. */
typedef struct {
    uint32_t *tags, *hashes;
    int count;
} Hits;

/* Appends `tag + i` and the hash of each point i that passes, in order. */
typedef void (*Sieve)(const Points *points, const float shift[3], const Filter *filter, uint32_t tag, Hits *hits);

typedef struct {
    const char *name;
    Sieve run;
} SieveKernel;

/* The kernels that this processor can run, from the portable one to the fastest. NULL past the last. */
const SieveKernel *sieve_kernel(int index);

/* The fastest, or the one that the environment variable MIXPLAN_KERNEL names. */
const SieveKernel *sieve_choose(void);

/* Adding this leaves the nearest whole number in a float's low bits. */
#define SIEVE_ROUNDER 0x1.8p23f
#define SIEVE_MULTIPLIERS                                                                                              \
    { 0x9E3779B1u, 0x85EBCA77u, 0xC2B2AE3Du }

static inline uint32_t sieve_hash(float x, float y, float z) {
    const uint32_t multiplier[3] = SIEVE_MULTIPLIERS;
    float rounded[3] = {x + SIEVE_ROUNDER, y + SIEVE_ROUNDER, z + SIEVE_ROUNDER};
    uint32_t cell[3];
    memcpy(cell, rounded, sizeof cell);
    return cell[0] * multiplier[0] + cell[1] * multiplier[1] + cell[2] * multiplier[2];
}

static inline uint32_t sieve_bits(uint32_t hash) {
    return 1u << (hash & 31) | 1u << (hash >> 5 & 31) | 1u << (hash >> 10 & 31);
}

#endif
