/* Two trims give two blends only some hundreds of ratios, so most pairs whose directions meet have no sizes that do. A
 * vernier gives them a hundred times as many: their mixture is cut once more, and takes in a few more cells of one
 * blend. The cut scales one part of that blend's paint and not the other, so its amount need not be whole cells. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_VERNIERS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_VERNIERS_H

#include "base/top_k.h"
#include "schedule/forest/match/blend_scale.h"

enum { MOST_VERNIERS = 64 };

/* The items of the Ranked that stands for one choice of sizes. */
enum { SIZES_FIRST_KEPT, SIZES_SECOND_KEPT, SIZES_VERNIER };

/* Offers the sizes whose error and price are below `bound`. The extra cells come from the blend `side`. */
void verniers_find(const Menu *menu, const BlendScale scales[SIDES], int side, float bound, TopK *sizes);

#endif
