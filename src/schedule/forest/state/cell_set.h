/* Sets of the palette's cells, as bits. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_CELL_SET_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_CELL_SET_H

#include "schedule/forest/state/setting.h"

enum { CELL_WORDS = (FOREST_CELLS + 63) / 64 };

/* Starts as {0}. */
typedef struct {
    uint64_t word[CELL_WORDS];
} CellSet;

static inline void cells_put(CellSet *set, int cell) { set->word[cell / 64] |= 1ull << cell % 64; }
static inline bool cells_have(const CellSet *set, int cell) { return set->word[cell / 64] >> cell % 64 & 1; }

/* The set must not be empty. */
static inline int cells_first(const CellSet *set) {
    int i = 0;
    while (!set->word[i]) i++;
    return 64 * i + __builtin_ctzll(set->word[i]);
}

static inline void cells_include(CellSet *set, const CellSet *more) {
    for (int i = 0; i < CELL_WORDS; i++) set->word[i] |= more->word[i];
}

static inline void cells_exclude(CellSet *set, const CellSet *less) {
    for (int i = 0; i < CELL_WORDS; i++) set->word[i] &= ~less->word[i];
}

static inline bool cells_meet(const CellSet *a, const CellSet *b) {
    uint64_t common = 0;
    for (int i = 0; i < CELL_WORDS; i++) common |= a->word[i] & b->word[i];
    return common;
}

#endif
