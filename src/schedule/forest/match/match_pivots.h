/* Two blends and the pivot can make the target if it lies in their plane. That leaves two ratios to meter. This finds
 * the first: a trim of one blend and a piece of the pivot, whose mixture points straight away from the other blend.
 * With toggles to spare, a vernier helps with that. Another then meters the second. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_PIVOTS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_PIVOTS_H

#include "schedule/forest/match/blend_pair.h"

/* Takes up to BLEND_PAIRS, which are opposite as seen along the pivot. Either blend may take in its piece. */
void match_pivots(Matcher *matcher, const BlendPair *pairs, int count);

#endif
