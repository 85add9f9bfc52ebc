/* Compares a part with those in the bin that it hit. The pairs whose deviations cancel become matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_PARTS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_PARTS_H

#include "schedule/forest/match/matcher.h"

enum { PENDING_PAIRS = 32 };

/* A part that was looked up, perhaps with a tube. */
typedef struct {
    Portion portion;
    float price;
    uint32_t nearby, holders;
    uint32_t name, add;
} PartLookUp;

/* Close pairs wait here while their families are fetched from memory. */
typedef struct {
    struct {
        float estimate;
        uint32_t names[SIDES], add;
    } pairs[PENDING_PAIRS];
    int count;
} PendingPairs;

/* Compares the look-up with the entries of the bucket that it hit. */
void match_parts(PendingPairs *pending, Matcher *matcher, const PartLookUp *look_up, const PartGrid *grid, PartHit hit);

/* Deals with the pairs that still wait. */
void match_pending_parts(PendingPairs *pending, Matcher *matcher);

#endif
