#include "schedule/batch/blends.h"

#include "base/maths.h"
#include "base/random.h"

#include <stdlib.h>
#include <string.h>

static int by_cyan(const void *first, const void *second) {
    const Blend *a = first, *b = second;
    int order = compare_doubles(a->paint.c, b->paint.c);
    return order ? order : memcmp(a->tubes, b->tubes, sizeof a->tubes);
}

/* Steps to the next multiset, whose tubes never rise from one gram to the next. */
static void advance(uint8_t *tubes, int grams) {
    int at = grams - 1;
    for (; at > 0 && tubes[at] == tubes[at - 1]; at--) tubes[at] = 0;
    tubes[at]++;
}

static void fill(Blend *table, int count, int grams, const Instance *instance, Random *sample) {
    uint8_t tubes[MAX_BLEND_GRAMS] = {0};
    for (Blend *blend = table; blend < table + count; blend++) {
        for (int i = 0; i < grams; i++) {
            blend->tubes[i] = sample ? (uint8_t)random_below(sample, instance->tube_count) : tubes[i];
            blend->paint = colour_add(blend->paint, instance->tubes[blend->tubes[i]]);
        }
        if (grams) advance(tubes, grams);
    }
    qsort(table, (size_t)count, sizeof *table, by_cyan);
}

bool blends_list(Blends *blends, const Instance *instance, int most_grams, int quota, uint64_t seed, Arena *arena) {
    *blends = (Blends){0};
    Random random = {seed};
    double multisets = 1;
    for (int grams = 0; grams <= most_grams; grams++) {
        if (grams) multisets = multisets * (instance->tube_count + grams - 1) / grams;
        bool all = grams <= 1 || multisets <= quota;
        blends->count[grams] = all ? (int)multisets : quota;
        blends->of[grams] = ARENA_NEW(arena, Blend, blends->count[grams]);
        if (!blends->of[grams]) return false;
        fill(blends->of[grams], blends->count[grams], grams, instance, all ? NULL : &random);
    }
    return true;
}

const Blend *blends_nearest(const Blends *blends, int grams, Colour wanted, double *distance) {
    const Blend *blend = blends->of[grams], *end = blend + blends->count[grams], *nearest = NULL;
    double reach = *distance, least = square(reach);
    for (int span = blends->count[grams]; span > 1; span -= span / 2)
        blend += blend[span / 2].paint.c < wanted.c - reach ? span / 2 : 0;
    for (; blend < end && blend->paint.c < wanted.c + reach; blend++) {
        Colour miss = colour_sub(blend->paint, wanted);
        if (colour_dot(miss, miss) >= least) continue;
        least = colour_dot(miss, miss);
        reach = sqrt(least);
        nearest = blend;
    }
    *distance = reach;
    return nearest;
}
