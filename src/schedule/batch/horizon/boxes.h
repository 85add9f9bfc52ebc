/* Finds all the horizon's targets near a colour at once. Each target has a box around it. Along each axis, a table
 * holds the set of boxes that cover each slice, and the three sets are intersected. */
#ifndef MIXPLAN_SCHEDULE_BATCH_HORIZON_BOXES_H
#define MIXPLAN_SCHEDULE_BATCH_HORIZON_BOXES_H

#include "base/maths.h"
#include "lp/roles/horizon.h"

enum { SLICES = 128, SET_WORDS = HORIZON_TARGETS / 64 };

/* A bit for each target of the horizon. */
typedef uint64_t TargetSet __attribute__((vector_size(8 * SET_WORDS)));

/* Starts as {0}. */
typedef struct {
    TargetSet all, covering[3][SLICES + 1]; /* the last slice holds 1 alone */
} Boxes;

static inline void target_set_add(TargetSet *set, int target) { (*set)[target / 64] |= 1ull << target % 64; }

static inline bool target_set_is_empty(TargetSet set) {
    uint64_t any = 0;
    for (int word = 0; word < SET_WORDS; word++) any |= set[word];
    return !any;
}

static inline int target_set_count(TargetSet set) {
    int count = 0;
    for (int word = 0; word < SET_WORDS; word++) count += __builtin_popcountll(set[word]);
    return count;
}

static inline void boxes_add(Boxes *boxes, int target, Colour centre, double reach) {
    target_set_add(&boxes->all, target);
    for (int axis = 0; axis < 3; axis++) {
        int last = clamp_int(SLICES * (colour_axis(centre, axis) + reach), 0, SLICES);
        for (int slice = clamp_int(SLICES * (colour_axis(centre, axis) - reach), 0, SLICES); slice <= last; slice++)
            target_set_add(&boxes->covering[axis][slice], target);
    }
}

/* `slices` is a colour of the unit cube, times SLICES. */
static inline TargetSet boxes_around(const Boxes *boxes, Colour slices) {
    return boxes->covering[0][(int)slices.c] & boxes->covering[1][(int)slices.m] & boxes->covering[2][(int)slices.y];
}

#endif
