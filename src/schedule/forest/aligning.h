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

/* Takes up to ALIGNING_PAIRS pairs that share a cell. Only the first of a pair may have a tube. */
void aligning_try(Meeting *meeting, Blend pairs[][SIDES], int count);

#endif
