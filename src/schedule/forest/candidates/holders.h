/* Sets of palettes, as bits. A well's holders are the palettes of the beam that have it, so a recipe can be played on
 * the holders that all its wells have in common. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_HOLDERS_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_HOLDERS_H

#include <stdint.h>

enum { HOLDER_WORDS = 4, SURVEY_PALETTES = 64 * HOLDER_WORDS };

/* A set of the surveyed palettes, which are numbered from the best. */
typedef struct {
    uint64_t word[HOLDER_WORDS];
} Holders;

static inline Holders holders_common(const Holders *a, const Holders *b) {
    Holders both;
    for (int i = 0; i < HOLDER_WORDS; i++) both.word[i] = a->word[i] & b->word[i];
    return both;
}

static inline void holders_put(Holders *holders, int palette) { holders->word[palette / 64] |= 1ull << palette % 64; }
static inline void holders_drop(Holders *holders, int palette) {
    holders->word[palette / 64] &= ~(1ull << palette % 64);
}

/* The set in 32 bits. Sets with a palette in common always share one. */
static inline uint32_t holders_fold(const Holders *holders) {
    uint64_t all = 0;
    for (int i = 0; i < HOLDER_WORDS; i++) all |= holders->word[i];
    return (uint32_t)(all | all >> 32);
}

/* -1 if there is none. */
static inline int holders_first(const Holders *holders) {
    for (int i = 0; i < HOLDER_WORDS; i++)
        if (holders->word[i]) return 64 * i + __builtin_ctzll(holders->word[i]);
    return -1;
}

#endif
