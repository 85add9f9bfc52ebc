/* Two trims give two blends only some hundreds of ratios, so most pairs whose directions meet have no sizes that do. A
 * vernier gives them a hundred times as many: their mixture is cut once more, and takes in a few more cells of one
 * blend. The cut scales one part of that blend's paint and not the other, so its amount need not be whole cells. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_VERNIERS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_VERNIERS_H

#include "schedule/forest/match/blend_pair.h"

/* Offers the pair's best verniers as matches. If there is a `piece`, its blend's scale must be that of their mixture.
 */
void match_verniers(Matcher *matcher, const BlendPair *pair, PivotPiece piece);

#endif
