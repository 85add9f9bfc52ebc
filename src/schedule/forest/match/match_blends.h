/* Compares two blends that point in opposite directions. Those that some palette can play go on to the search for their
 * sizes: see match_trims.h and match_pivots.h. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_BLENDS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_BLENDS_H

#include "schedule/forest/match/blend_pair.h"

/* Takes up to BLEND_PAIRS pairs that share a bin. Only the first of a pair may have a tube. */
void match_blends(Matcher *matcher, Blend pairs[][SIDES], int count);

#endif
