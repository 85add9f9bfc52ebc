/* Finds the trims at which two opposite blends cancel. Each such pair of sizes becomes a match. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_TRIMS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_TRIMS_H

#include "schedule/forest/match/blend_pair.h"

/* Takes up to BLEND_PAIRS. Those whose directions meet best get verniers too. */
void match_trims(Matcher *matcher, const BlendPair *pairs, int count);

#endif
