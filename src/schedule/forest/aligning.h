/* What happens when two blends point in opposite directions: it looks for sizes at which they cancel. */
#ifndef MIXPLAN_SCHEDULE_FOREST_ALIGNING_H
#define MIXPLAN_SCHEDULE_FOREST_ALIGNING_H

#include "schedule/forest/meeting.h"

enum { ALIGNING_PAIRS = 64 };

/* A part with one more whole well, which may be NO_WELL, and perhaps a tube. */
typedef struct {
    const Part *stem;
    int well;
    uint32_t dose; /* a code */
    float share;   /* of the tube that is in the blend */
} Blend;

/* Pairs wait here while their parts are fetched from memory. */
typedef struct {
    Blend pairs[ALIGNING_PAIRS][SIDES];
    int count;
} Aligning;

/* Pairs the asker with the keys of its own cell in the bucket that it hit. */
void aligning_hold(Aligning *aligning, Meeting *meeting, Blend asker, const CellTable *table, Hit hit);

/* Deals with the pairs that still wait. */
void aligning_flush(Aligning *aligning, Meeting *meeting);

#endif
