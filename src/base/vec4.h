/* Vectors of four elements, which every x86-64 and 64-bit Arm machine has. A comparison gives -1 or 0 in each. */
#ifndef MIXPLAN_BASE_VEC4_H
#define MIXPLAN_BASE_VEC4_H

#include <stdint.h>
#include <string.h>

typedef float Vec4 __attribute__((vector_size(16)));
typedef int32_t Vec4i __attribute__((vector_size(16)));

#ifdef __clang__
#define VEC4_SHUFFLE(a, b, i, j, k, l) __builtin_shufflevector(a, b, i, j, k, l)
#else
#define VEC4_SHUFFLE(a, b, i, j, k, l) __builtin_shuffle(a, b, (Vec4i){i, j, k, l})
#endif

static inline Vec4 vec4_load(const void *from) {
    Vec4 vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

static inline void vec4_store(void *to, Vec4 vector) { memcpy(to, &vector, sizeof vector); }

static inline float vec4_sum(Vec4 vector) { return (vector[0] + vector[1]) + (vector[2] + vector[3]); }

/* A bit for each element of a comparison. */
static inline uint64_t vec4_bits(Vec4i mask) {
#ifdef __SSE__
    return (uint64_t)__builtin_ia32_movmskps((Vec4)mask);
#else
    Vec4i bits = mask & (Vec4i){1, 2, 4, 8};
    return (uint64_t)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

static inline void vec4_transpose(Vec4 rows[4]) {
    Vec4 low = VEC4_SHUFFLE(rows[0], rows[1], 0, 4, 1, 5), other_low = VEC4_SHUFFLE(rows[2], rows[3], 0, 4, 1, 5);
    Vec4 high = VEC4_SHUFFLE(rows[0], rows[1], 2, 6, 3, 7), other_high = VEC4_SHUFFLE(rows[2], rows[3], 2, 6, 3, 7);
    rows[0] = VEC4_SHUFFLE(low, other_low, 0, 1, 4, 5);
    rows[1] = VEC4_SHUFFLE(low, other_low, 2, 3, 6, 7);
    rows[2] = VEC4_SHUFFLE(high, other_high, 0, 1, 4, 5);
    rows[3] = VEC4_SHUFFLE(high, other_high, 2, 3, 6, 7);
}

#endif
