/* Two trims give two paints only some hundreds of ratios, so most pairs whose directions meet have no sizes that do. A
 * vernier gives them a hundred times as many: their mixture is cut once more, and takes in a few more cells of one
 * paint. The cut scales one part of that paint and not the other, so its amount need not be whole cells. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_VERNIERS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_VERNIERS_H

#include "schedule/forest/match/blend_pair.h"

enum { MOST_VERNIERS = 64 };

typedef struct {
    Sizing sizing[MOST_VERNIERS];
    float error[MOST_VERNIERS];
    int count;
} Verniers;

/* Finds sizings that make a gram of two opposite paints, and miss their balance by less than `most_error`. Where there
 * are many, it finds those with the fewest cells. */
void verniers_find(Matcher *matcher, const BlendScale scale[SIDES], float most_error, Verniers *found);

#endif
