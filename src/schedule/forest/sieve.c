#include "schedule/forest/sieve.h"

#include <stdlib.h>

static void sieve_portable(const Points *points, const float shift[3], const Filter *filter, uint32_t tag, Hits *hits) {
    uint32_t hashes[SIEVE_POINTS], *tags = hits->tags, *passed = hits->hashes;
    const uint32_t *words = filter->words;
    int count = hits->count, drop = filter->drop, size = points->count;
    for (int i = 0; i < size; i++) {
        float share = points->share[i];
        hashes[i] = sieve_hash(points->at[0][i] + share * shift[0], points->at[1][i] + share * shift[1],
                               points->at[2][i] + share * shift[2]);
    }
    for (int i = 0; i < size; i++) {
        tags[count] = tag + (uint32_t)i;
        passed[count] = hashes[i];
        count += !(sieve_bits(hashes[i]) & ~words[hashes[i] >> drop]);
    }
    hits->count = count;
}

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

AVX2 static inline __m256i hash_eight(const Points *points, int first, const __m256 shift[3]) {
    const uint32_t multiplier[3] = SIEVE_MULTIPLIERS;
    __m256 share = _mm256_load_ps(points->share + first);
    __m256i hash = _mm256_setzero_si256();
    for (int axis = 0; axis < 3; axis++) {
        __m256 at = _mm256_add_ps(_mm256_load_ps(points->at[axis] + first), _mm256_mul_ps(share, shift[axis]));
        __m256i cell = _mm256_castps_si256(_mm256_add_ps(at, _mm256_set1_ps(SIEVE_ROUNDER)));
        hash = _mm256_add_epi32(hash, _mm256_mullo_epi32(cell, _mm256_set1_epi32((int)multiplier[axis])));
    }
    return hash;
}

/* A bit for each lane whose word has all three bits. */
AVX2 static inline uint64_t test_eight(__m256i hash, __m256i word) {
    const __m256i low = _mm256_set1_epi32(31);
    __m256i all = _mm256_srlv_epi32(word, _mm256_and_si256(hash, low));
    all = _mm256_and_si256(all, _mm256_srlv_epi32(word, _mm256_and_si256(_mm256_srli_epi32(hash, 5), low)));
    all = _mm256_and_si256(all, _mm256_srlv_epi32(word, _mm256_and_si256(_mm256_srli_epi32(hash, 10), low)));
    return (uint64_t)_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_slli_epi32(all, 31)));
}

/* Plain loads in a loop of their own fetch the words: they overlap their cache misses better than gathers do. */
AVX2 static void sieve_avx2(const Points *points, const float shift[3], const Filter *filter, uint32_t tag,
                            Hits *hits) {
    _Alignas(32) uint32_t hashes[SIEVE_POINTS], found[SIEVE_POINTS];
    const __m256 shifts[3] = {_mm256_set1_ps(shift[0]), _mm256_set1_ps(shift[1]), _mm256_set1_ps(shift[2])};
    const uint32_t *words = filter->words;
    int count = hits->count, size = points->count;
    for (int i = 0; i < size; i += SIEVE_LANES) {
        __m256i hash = hash_eight(points, i, shifts);
        _mm256_store_si256((__m256i *)(hashes + i), hash);
        _mm256_store_si256((__m256i *)(found + i), _mm256_srl_epi32(hash, _mm_cvtsi32_si128(filter->drop)));
    }
    for (int i = 0; i < size; i += SIEVE_LANES)
        for (int lane = 0; lane < SIEVE_LANES; lane++) found[i + lane] = words[found[i + lane]];
    for (int first = 0; first < size; first += 64) {
        uint64_t passed = 0;
        for (int i = first; i < first + 64 && i < size; i += SIEVE_LANES)
            passed |= test_eight(_mm256_load_si256((__m256i *)(hashes + i)), _mm256_load_si256((__m256i *)(found + i)))
                      << (i - first);
        if (size - first < 64) passed &= (1ull << (size - first)) - 1;
        for (; passed; passed &= passed - 1, count++) {
            int i = first + __builtin_ctzll(passed);
            hits->tags[count] = tag + (uint32_t)i;
            hits->hashes[count] = hashes[i];
        }
    }
    hits->count = count;
}
#endif

const SieveKernel *sieve_kernel(int index) {
    static const SieveKernel portable = {"portable", sieve_portable};
#ifdef __x86_64__
    static const SieveKernel avx2 = {"avx2", sieve_avx2};
    if (index == 1 && __builtin_cpu_supports("avx2")) return &avx2;
#endif
    return index == 0 ? &portable : NULL;
}

const SieveKernel *sieve_choose(void) {
    const char *named = getenv("MIXPLAN_KERNEL");
    const SieveKernel *kernel = sieve_kernel(0);
    for (int i = 1; sieve_kernel(i) && !(named && !strcmp(named, kernel->name)); i++) kernel = sieve_kernel(i);
    return kernel;
}
