/* The join's innermost loops: hash many points to the bins of a grid, and keep those that a Bloom filter does not rule
 * out. There is a kernel for each instruction set. All do the same single-precision operations, so all give the same
 * results. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_KERNELS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_KERNELS_H

#include "base/vec4.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* Kernels work in whole vectors, so each array of hashes or places needs room for KERNEL_WIDTH more than it holds. */
enum { KERNEL_POINTS = 256, KERNEL_WIDTH = 16 };

/* With each of several shifts, a point stands for at + share * shift. */
typedef struct {
    _Alignas(64) float at[3][KERNEL_POINTS];
    _Alignas(64) float share[KERNEL_POINTS];
    int count;
} Points;

static inline void points_put(Points *points, int index, Vec4 at) {
    for (int axis = 0; axis < 3; axis++) points->at[axis][index] = at[axis];
}

/* Gives the hashes of all points with the first shift, then with the second, and so on. */
typedef void Hasher(const Points *points, const Vec4 *shifts, int count, float per_bin, uint32_t *hashes);

/* A hash's top bits pick a word, in which its low bits pick three bits. */
typedef struct {
    uint32_t *words;
    int drop; /* 32 less the logarithm of the number of words */
} BloomFilter;

typedef struct {
    const char *name;
    Hasher *by_point, *by_direction;                                     /* as `hash_point` and `hash_direction` */
    void (*mark)(const uint32_t *hashes, int count, BloomFilter filter); /* as `filter_put` */
    /* Lists the places of the hashes that pass, in order, and returns their number. */
    int (*sift)(const uint32_t *hashes, int count, const BloomFilter *filter, uint32_t *places);
    /* Of 64 hashes, all of which it may read, copies those with a bit in `chosen`, and lists their places plus `first`.
     * Returns their number. */
    int (*pick)(const uint32_t *hashes, uint64_t chosen, uint32_t first, uint32_t *picked, uint32_t *places);
} Kernel;

/* The kernels that this processor can run, from the portable one to the fastest. NULL past the last. */
const Kernel *kernel_at(int index);

/* The fastest, or the one that the environment variable MIXPLAN_KERNEL names. */
const Kernel *kernel_choose(void);

/* Adding this leaves the nearest whole number in a float's low bits. */
#define KERNEL_ROUNDER 0x1.8p23f
#define KERNEL_MULTIPLIERS                                                                                             \
    { 0x9E3779B1u, 0x85EBCA77u, 0xC2B2AE3Du }

/* A point's bin in a grid of cubes. */
static inline uint32_t hash_point(Vec4 at, float per_bin) {
    const uint32_t multiplier[3] = KERNEL_MULTIPLIERS;
    Vec4i bin = (Vec4i)(at * per_bin + KERNEL_ROUNDER);
    return (uint32_t)bin[0] * multiplier[0] + (uint32_t)bin[1] * multiplier[1] + (uint32_t)bin[2] * multiplier[2];
}

/* Keeps a point at the origin from dividing by zero. */
#define KERNEL_LEAST_LENGTH 1e-20f

/* The bin of a point's direction, in a grid on an octahedron. */
static inline uint32_t hash_direction(Vec4 at, float per_bin) {
    const uint32_t multiplier[3] = KERNEL_MULTIPLIERS;
    float scale = per_bin / ((fabsf(at[0]) + fabsf(at[1])) + (fabsf(at[2]) + KERNEL_LEAST_LENGTH));
    Vec4i bin = (Vec4i)(at * scale + KERNEL_ROUNDER);
    return (uint32_t)bin[0] * multiplier[0] + (uint32_t)bin[1] * multiplier[1] + (signbit(at[2]) ? multiplier[2] : 0);
}

static inline uint32_t bloom_bits(uint32_t hash) {
    return 1u << (hash & 31) | 1u << (hash >> 5 & 31) | 1u << (hash >> 10 & 31);
}

enum { FILTER_LEAST_WORDS = 64 };

/* Has at least so many words, and fewer than twice as many, unless that is below the least. They are not cleared. */
static inline BloomFilter filter_for(uint32_t *words, int size) {
    int bits = 0;
    while (1 << bits < size || 1 << bits < FILTER_LEAST_WORDS) bits++;
    return (BloomFilter){words, 32 - bits};
}

static inline size_t filter_size(const BloomFilter *filter) { return (size_t)1 << (32 - filter->drop); }
static inline void filter_put(BloomFilter filter, uint32_t hash) {
    filter.words[hash >> filter.drop] |= bloom_bits(hash);
}

#endif
