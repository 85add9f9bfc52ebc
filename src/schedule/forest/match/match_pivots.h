/* Two blends and the pivot can make the target if it lies in their plane. That leaves two ratios to meter. This finds
 * the first: a trim of one blend and a piece of the pivot, whose mixture points straight away from the other blend. A
 * vernier then meters the second. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_PIVOTS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCH_PIVOTS_H

#include "schedule/forest/match/blend_scale.h"
#include "schedule/forest/recipe/recipe.h"

/* Finds the smallest sizes for the blend `side` that leave less than `most_error`. They have no cells if none do. */
PivotPiece pivot_piece_find(const Menu *menu, const BlendScale scales[SIDES], int side, float most_error);

/* The mixture of the trimmed blend and the piece, as a blend that can be trimmed again. */
BlendScale pivot_piece_mix(const Menu *menu, const BlendScale *blend, PivotPiece piece);

#endif
