/* Which sizes one well offers: either side of each lowered wall, and more by detours, which first rewire the well once.
 * Placing may rewire it many times, but the pieces of that kind are too many to list. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_PIECES_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_PIECES_H

#include "schedule/forest/candidates/surveyed_well.h"

/* Sets the well's sizes from its nodes. `containing` gets, for each node, the sizes with a piece that contains it. */
void pieces_find(SurveyedWell *well, const Forest *forest, SizeSet *containing);

#endif
