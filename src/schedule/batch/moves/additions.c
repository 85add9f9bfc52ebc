#include "schedule/batch/moves/additions.h"

#include "base/maths.h"
#include "base/random.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static int by_cyan(const void *first, const void *second) {
    const Addition *a = first, *b = second;
    int order = compare_doubles(a->paint.c, b->paint.c);
    return order ? order : memcmp(a->tubes, b->tubes, sizeof a->tubes);
}

/* Steps to the next multiset, whose tubes never rise from one gram to the next. */
static void advance(uint8_t *tubes, int grams) {
    int at = grams - 1;
    for (; at > 0 && tubes[at] == tubes[at - 1]; at--) tubes[at] = 0;
    tubes[at]++;
}

static void fill(Addition *table, int count, int grams, const Instance *instance, Random *sample) {
    uint8_t tubes[MOST_ADDITION_GRAMS] = {0};
    for (Addition *addition = table; addition < table + count; addition++) {
        for (int i = 0; i < grams; i++) {
            addition->tubes[i] = sample ? (uint8_t)random_below(sample, instance->tube_count) : tubes[i];
            addition->paint = colour_add(addition->paint, instance->tubes[addition->tubes[i]]);
        }
        if (grams) advance(tubes, grams);
    }
    qsort(table, (size_t)count, sizeof *table, by_cyan);
}

bool additions_list(Additions *additions, const Instance *instance, int most_grams, int quota, uint64_t seed,
                    Arena *arena) {
    assert(most_grams <= MOST_ADDITION_GRAMS && quota >= 1);
    *additions = (Additions){0};
    Random random = {seed};
    double multisets = 1;
    for (int grams = 0; grams <= most_grams; grams++) {
        if (grams) multisets = multisets * (instance->tube_count + grams - 1) / grams;
        bool all = grams <= 1 || multisets <= quota;
        additions->count[grams] = all ? (int)multisets : quota;
        additions->of[grams] = ARENA_NEW(arena, Addition, additions->count[grams]);
        if (!additions->of[grams]) return false;
        fill(additions->of[grams], additions->count[grams], grams, instance, all ? NULL : &random);
    }
    return true;
}

const Addition *additions_nearest(const Additions *additions, int grams, Colour wanted, double *distance) {
    const Addition *addition = additions->of[grams], *end = addition + additions->count[grams], *nearest = NULL;
    double reach = *distance, least = square(reach);
    for (int span = additions->count[grams]; span > 1; span -= span / 2)
        addition += addition[span / 2].paint.c < wanted.c - reach ? span / 2 : 0;
    for (; addition < end && addition->paint.c < wanted.c + reach; addition++) {
        Colour miss = colour_sub(addition->paint, wanted);
        if (colour_dot(miss, miss) >= least) continue;
        least = colour_dot(miss, miss);
        reach = sqrt(least);
        nearest = addition;
    }
    *distance = reach;
    return nearest;
}
