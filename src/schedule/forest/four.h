/* Vectors of four lanes, which every x86-64 and 64-bit Arm machine has. A comparison gives -1 or 0 in each lane. */
#ifndef MIXPLAN_SCHEDULE_FOREST_FOUR_H
#define MIXPLAN_SCHEDULE_FOREST_FOUR_H

#include <stdint.h>
#include <string.h>

typedef float Four __attribute__((vector_size(16)));
typedef int32_t FourInts __attribute__((vector_size(16)));

#ifdef __clang__
#define FOUR_PICK(a, b, i, j, k, l) __builtin_shufflevector(a, b, i, j, k, l)
#else
#define FOUR_PICK(a, b, i, j, k, l) __builtin_shuffle(a, b, (FourInts){i, j, k, l})
#endif

static inline Four four_load(const void *from) {
    Four four;
    memcpy(&four, from, sizeof four);
    return four;
}

static inline float four_sum(Four four) { return (four[0] + four[1]) + (four[2] + four[3]); }

/* A bit for each lane of a comparison. */
static inline uint64_t four_bits(FourInts mask) {
#ifdef __SSE__
    return (uint64_t)__builtin_ia32_movmskps((Four)mask);
#else
    FourInts bits = mask & (FourInts){1, 2, 4, 8};
    return (uint64_t)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

static inline void four_transpose(Four rows[4]) {
    Four low = FOUR_PICK(rows[0], rows[1], 0, 4, 1, 5), other_low = FOUR_PICK(rows[2], rows[3], 0, 4, 1, 5);
    Four high = FOUR_PICK(rows[0], rows[1], 2, 6, 3, 7), other_high = FOUR_PICK(rows[2], rows[3], 2, 6, 3, 7);
    rows[0] = FOUR_PICK(low, other_low, 0, 1, 4, 5);
    rows[1] = FOUR_PICK(low, other_low, 2, 3, 6, 7);
    rows[2] = FOUR_PICK(high, other_high, 0, 1, 4, 5);
    rows[3] = FOUR_PICK(high, other_high, 2, 3, 6, 7);
}

#endif
