/* A blend's portion and price are linear in the cells that its trim keeps. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_BLEND_SCALE_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_BLEND_SCALE_H

#include "schedule/forest/candidates/menu.h"

typedef struct {
    Portion per_cell;
    float price, price_per_cell; /* without the trim's toggle */
    int cells;
} BlendScale;

#endif
