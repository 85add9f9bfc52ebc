/* Tables of what a few whole grams of the tubes add up to, for finding a good addition without a solver. */
#ifndef MIXPLAN_SCHEDULE_BATCH_MOVES_ADDITIONS_H
#define MIXPLAN_SCHEDULE_BATCH_MOVES_ADDITIONS_H

#include "base/arena.h"
#include "problem/instance.h"

enum { MOST_ADDITION_GRAMS = 8 };

typedef struct {
    Colour paint;                       /* the sum of its grams' colours */
    uint8_t tubes[MOST_ADDITION_GRAMS]; /* one for each gram */
} Addition;

typedef struct {
    Addition *of[MOST_ADDITION_GRAMS + 1]; /* by grams; each table is sorted by cyan */
    int count[MOST_ADDITION_GRAMS + 1];
} Additions;

/* Lists every addition of each weight up to `most_grams`, or a random `quota` of them where there are more. Single
 * grams are always all listed. False if memory runs out. */
bool additions_list(Additions *additions, const Instance *instance, int most_grams, int quota, uint64_t seed,
                    Arena *arena);

/* The addition of this weight nearest to `wanted`, if it is nearer than `*distance`, which is then lowered. Else NULL.
 */
const Addition *additions_nearest(const Additions *additions, int grams, Colour wanted, double *distance);

#endif
