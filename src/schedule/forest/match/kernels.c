#include "schedule/forest/match/kernels.h"

#include "base/maths.h"

#include <stdlib.h>

static inline Vec4 shifted(const Points *points, int i, Vec4 shift) {
    return (Vec4){points->at[0][i], points->at[1][i], points->at[2][i], 0} + points->share[i] * shift;
}

static void point_portable(const Points *points, const Vec4 *shifts, int count, float per_bin, uint32_t *hashes) {
    for (int s = 0; s < count; s++)
        for (int i = 0; i < points->count; i++) *hashes++ = hash_point(shifted(points, i, shifts[s]), per_bin);
}

static void direction_portable(const Points *points, const Vec4 *shifts, int count, float per_bin, uint32_t *hashes) {
    for (int s = 0; s < count; s++)
        for (int i = 0; i < points->count; i++) *hashes++ = hash_direction(shifted(points, i, shifts[s]), per_bin);
}

static void mark_portable(const uint32_t *hashes, int count, BloomFilter filter) {
    for (int i = 0; i < count; i++) filter_put(filter, hashes[i]);
}

static int sift_portable(const uint32_t *hashes, int count, const BloomFilter *filter, uint32_t *places) {
    const uint32_t *words = filter->words;
    int passed = 0, drop = filter->drop;
    for (int i = 0; i < count; i++) {
        places[passed] = (uint32_t)i;
        passed += !(bloom_bits(hashes[i]) & ~words[hashes[i] >> drop]);
    }
    return passed;
}

static int pick_portable(const uint32_t *hashes, uint64_t chosen, uint32_t first, uint32_t *picked, uint32_t *places) {
    int count = 0;
    for (; chosen; count++) {
        int place = take_bit(&chosen);
        picked[count] = hashes[place];
        places[count] = first + (uint32_t)place;
    }
    return count;
}

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#define AVX512 __attribute__((target("avx512f,bmi2,popcnt")))

enum { BATCH = 512 };

/* Gathers are hardly faster than plain loads in a loop of their own, and on some processors far slower. `volatile`
 * keeps the compiler from making gathers of them. */
AVX2 static inline void fetch_words(const uint32_t *hashes, int count, const BloomFilter *filter, uint32_t *found) {
    const uint32_t *words = filter->words;
    int drop = filter->drop;
    for (int i = 0; i < count && i < BATCH; i += 8)
#pragma GCC unroll 8
        for (int element = 0; element < 8; element++)
            *(volatile uint32_t *)&found[i + element] = words[hashes[i + element] >> drop];
}

/* The last vector of points goes first, so that the others overwrite what its spare elements leave. */
#define DEFINE_HASHER(target, name, elements, direction)                                                               \
    target static void name(const Points *points, const Vec4 *shifts, int count, float per_bin, uint32_t *hashes) {    \
        typedef float Floats __attribute__((vector_size(4 * (elements)), may_alias));                                  \
        typedef uint32_t Words __attribute__((vector_size(4 * (elements))));                                           \
        const uint32_t multiplier[3] = KERNEL_MULTIPLIERS;                                                             \
        for (int size = points->count, i = (size - 1) & -(elements); i >= 0; i -= (elements)) {                        \
            Floats share = *(const Floats *)&points->share[i], from[3];                                                \
            for (int axis = 0; axis < 3; axis++) from[axis] = *(const Floats *)&points->at[axis][i];                   \
            for (int s = 0; s < count; s++) {                                                                          \
                Floats at[3], length[3], scale = (Floats){0} + per_bin;                                                \
                for (int axis = 0; axis < 3; axis++) {                                                                 \
                    at[axis] = from[axis] + share * shifts[s][axis];                                                   \
                    length[axis] = (Floats)((Words)at[axis] & INT32_MAX);                                              \
                }                                                                                                      \
                if (direction) scale /= (length[0] + length[1]) + (length[2] + KERNEL_LEAST_LENGTH);                   \
                Words hash = (direction) ? -((Words)at[2] >> 31) & multiplier[2] : (Words){0};                         \
                for (int axis = 0; axis < 3 - (direction); axis++)                                                     \
                    hash += (Words)(at[axis] * scale + KERNEL_ROUNDER) * multiplier[axis];                             \
                memcpy(&hashes[s * size + i], &hash, sizeof hash);                                                     \
            }                                                                                                          \
        }                                                                                                              \
    }

DEFINE_HASHER(AVX2, point_avx2, 8, 0)
DEFINE_HASHER(AVX2, direction_avx2, 8, 1)
DEFINE_HASHER(AVX512, point_avx512, 16, 0)
DEFINE_HASHER(AVX512, direction_avx512, 16, 1)

/* The compiler makes vector code of the first inner loop. */
AVX2 static void mark_avx2(const uint32_t *hashes, int count, BloomFilter filter) {
    uint32_t bits[BATCH], word[BATCH];
    for (; count > 0; count -= BATCH, hashes += BATCH) {
        int size = min_int(count, BATCH);
        for (int i = 0; i < size; i++) {
            bits[i] = bloom_bits(hashes[i]);
            word[i] = hashes[i] >> filter.drop;
        }
#pragma GCC unroll 8
        for (int i = 0; i < size; i++) filter.words[word[i]] |= bits[i];
    }
}

/* A bit for each element whose word has all three bits. */
AVX2 static inline uint64_t test_eight(const uint32_t *hashes, const uint32_t *words) {
    const __m256i low = _mm256_set1_epi32(31);
    __m256i hash = _mm256_loadu_si256((const __m256i *)hashes), word = _mm256_load_si256((const __m256i *)words);
    __m256i all = _mm256_srlv_epi32(word, hash & low) & _mm256_srlv_epi32(word, _mm256_srli_epi32(hash, 5) & low) &
                  _mm256_srlv_epi32(word, _mm256_srli_epi32(hash, 10) & low);
    return (uint64_t)_mm256_movemask_ps((__m256)_mm256_slli_epi32(all, 31));
}

AVX2 static int sift_avx2(const uint32_t *hashes, int count, const BloomFilter *filter, uint32_t *places) {
    _Alignas(32) uint32_t found[BATCH];
    int passed = 0;
    for (int first = 0; first < count; first += 64) {
        if (first % BATCH == 0) fetch_words(hashes + first, count - first, filter, found);
        uint64_t bits = 0;
        for (int i = first; i < first + 64 && i < count; i += 8)
            bits |= test_eight(hashes + i, found + i % BATCH) << (i - first);
        if (count - first < 64) bits &= (1ull << (count - first)) - 1;
        /* Few pass, so writing four places whatever their number saves a branch that is hard to predict. */
        uint32_t *place = places + passed;
        passed += __builtin_popcountll(bits);
        do
            for (int i = 0; i < 4; i++, bits &= bits - 1) *place++ = (uint32_t)first + (uint32_t)_tzcnt_u64(bits);
        while (bits);
    }
    return passed;
}

AVX512 static int sift_avx512(const uint32_t *hashes, int count, const BloomFilter *filter, uint32_t *places) {
    _Alignas(64) uint32_t found[BATCH];
    __m512i place = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    int passed = 0;
    for (int i = 0; i < count; i += 16, place = _mm512_add_epi32(place, _mm512_set1_epi32(16))) {
        if (i % BATCH == 0) fetch_words(hashes + i, count - i, filter, found);
        __m512i hash = _mm512_loadu_si512(hashes + i), word = _mm512_load_si512(found + i % BATCH);
        __m512i all = _mm512_rorv_epi32(word, hash) & _mm512_rorv_epi32(word, _mm512_srli_epi32(hash, 5)) &
                      _mm512_rorv_epi32(word, _mm512_srli_epi32(hash, 10));
        __mmask16 present = _mm512_cmplt_epi32_mask(place, _mm512_set1_epi32(count));
        __mmask16 bits = _mm512_mask_test_epi32_mask(present, all, _mm512_set1_epi32(1));
        _mm512_storeu_si512(places + passed, _mm512_mask_compress_epi32(place, bits, place));
        passed += __builtin_popcount(bits);
    }
    return passed;
}

AVX512 static int pick_avx512(const uint32_t *hashes, uint64_t chosen, uint32_t first, uint32_t *picked,
                              uint32_t *places) {
    __m512i place = _mm512_add_epi32(_mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15),
                                     _mm512_set1_epi32((int)first));
    int count = 0;
    for (int i = 0; i < 64; i += 16, place = _mm512_add_epi32(place, _mm512_set1_epi32(16))) {
        __mmask16 bits = (__mmask16)(chosen >> i);
        __m512i hash = _mm512_loadu_si512(hashes + i);
        _mm512_storeu_si512(picked + count, _mm512_mask_compress_epi32(hash, bits, hash));
        _mm512_storeu_si512(places + count, _mm512_mask_compress_epi32(place, bits, place));
        count += __builtin_popcount(bits);
    }
    return count;
}
#endif

const Kernel *kernel_at(int index) {
    static const Kernel portable = {"portable",    point_portable, direction_portable,
                                    mark_portable, sift_portable,  pick_portable};
#ifdef __x86_64__
    static const Kernel avx2 = {"avx2", point_avx2, direction_avx2, mark_avx2, sift_avx2, pick_portable},
                        avx512 = {"avx512", point_avx512, direction_avx512, mark_avx2, sift_avx512, pick_avx512};
    if (index > 0 && !(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))) return NULL;
    if (index == 1) return &avx2;
    if (index == 2 && __builtin_cpu_supports("avx512f")) return &avx512;
#endif
    return index == 0 ? &portable : NULL;
}

const Kernel *kernel_choose(void) {
    const char *named = getenv("MIXPLAN_KERNEL");
    const Kernel *kernel = kernel_at(0);
    for (int i = 1; kernel_at(i) && !(named && !strcmp(named, kernel->name)); i++) kernel = kernel_at(i);
    return kernel;
}
