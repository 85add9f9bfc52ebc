/* Makes matches of the best verniers for a pair of blends. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_VERNIERS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_VERNIERS_H

#include "schedule/forest/match/blend_pair.h"

/* Whether some palette may be able to play the pair, with this `piece` if it has cells. Verniers take long to find, so
 * ask this first. */
bool pair_is_playable(const RoundRules *rules, const BlendPair *pair, PivotPiece piece);

/* If there is a `piece`, its blend's scale must be that of their mixture. */
void match_verniers(Matcher *matcher, const BlendPair *pair, PivotPiece piece);

#endif
