/* The innermost loops: hash many points to cells of a grid, and keep those that a bit filter does not rule out. Every
 * kernel does the same single-precision operations, so all give the same results. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SIEVE_H
#define MIXPLAN_SCHEDULE_FOREST_SIEVE_H

#include <stdint.h>
#include <string.h>

/* Kernels work in whole vectors, so each array of hashes or places needs room for SIEVE_LANES more than it holds. */
enum { SIEVE_POINTS = 256, SIEVE_LANES = 16 };

/* Each variant of a point stands for (at + share * shift) * (keep * weight + more) * unit, in cells. */
typedef struct {
    _Alignas(64) float at[3][SIEVE_POINTS];
    _Alignas(64) float share[SIEVE_POINTS];
    _Alignas(64) float weight[SIEVE_POINTS];
    _Alignas(64) float unit[SIEVE_POINTS];
    int count;
} Points;

typedef struct {
    float shift[3], keep, more;
} Variant;

/* A hash's top bits pick a word, in which its low bits pick three bits. */
typedef struct {
    uint32_t *words;
    int drop; /* 32 less the logarithm of the number of words */
} Filter;

typedef struct {
    const char *name;
    /* Gives the hashes of all points in the first variant, then in the second, and so on. */
    void (*hash)(const Points *points, const Variant *variants, int count, uint32_t *hashes);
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
