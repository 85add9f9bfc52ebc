/* Compares two blends that point in opposite directions. Each pair of trims at which they cancel becomes a match. With
 * a pivot, they are opposite only as seen along it. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_BLENDS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_BLENDS_H

#include "schedule/forest/match/matcher.h"

enum { BLEND_PAIRS = 64 };

/* A part with one more whole well, which may be NO_WELL, and perhaps a tube. */
typedef struct {
    const Part *base;
    int well;
    uint32_t add; /* from `add_code` */
    float share;  /* of the tube that is in the blend */
} Blend;

/* Takes up to BLEND_PAIRS pairs that share a bin. Only the first of a pair may have a tube. */
void match_blends(Matcher *matcher, Blend pairs[][SIDES], int count);

#endif
