/* A blend's portion and price are linear in the cells that its trim keeps. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_BLEND_SCALE_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_BLEND_SCALE_H

#include "schedule/forest/candidates/menu.h"

typedef struct {
    Portion per_cell;
    float price, price_per_cell; /* without the trim's toggle */
    int cells;
} BlendScale;

static inline float deviation_dot(Portion a, Portion b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

#endif
