/* The small functions that <math.h> lacks. */
#ifndef MIXPLAN_BASE_MATHS_H
#define MIXPLAN_BASE_MATHS_H

#include <math.h>
#include <stdint.h>

static inline int min_int(int a, int b) { return a < b ? a : b; }
static inline int max_int(int a, int b) { return a > b ? a : b; }
static inline double square(double x) { return x * x; }
static inline double clamp(double x, double low, double high) { return x < low ? low : x > high ? high : x; }

/* Rounds toward zero. Safe for any x, so a count can be scaled by any effort. */
static inline int clamp_int(double x, int low, int high) { return x >= high ? high : x > low ? (int)x : low; }

/* -1, 0 or 1, as qsort wants. */
static inline int compare_doubles(double a, double b) { return (a > b) - (a < b); }

/* Removes the lowest bit of a set that is not empty, and returns its place. */
static inline int take_bit(uint64_t *set) {
    int bit = __builtin_ctzll(*set);
    *set &= *set - 1;
    return bit;
}

/* The `bits` at the places that `mask` has, moved down to lie side by side. */
static inline uint64_t gather_bits_portably(uint64_t bits, uint64_t mask) {
    uint64_t gathered = 0;
    for (int i = 0; mask; i++) gathered |= (bits >> take_bit(&mask) & 1) << i;
    return gathered;
}

/* The same, in one instruction where the processor has it. Before Zen 3, AMD's take a step for each bit there too. */
static inline uint64_t gather_bits(uint64_t bits, uint64_t mask) {
#ifdef __x86_64__
    if (__builtin_expect(__builtin_cpu_supports("bmi2") != 0, 1)) {
        __asm__ volatile("pext %1, %0, %0" : "+r"(bits) : "r"(mask));
        return bits;
    }
#endif
    return gather_bits_portably(bits, mask);
}

#endif
