/* The pivot is one well that lends a piece to every recipe of a search, in whatever amount is needed. So two blends
 * need to cancel only as seen along its deviation, which is a condition in one dimension and not two. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CANDIDATES_PIVOT_H
#define MIXPLAN_SCHEDULE_FOREST_CANDIDATES_PIVOT_H

#include "schedule/forest/candidates/menu.h"

/* Makes a well of the best palette the menu's pivot, if the run has pivots and any will do. Keeps it out of the parts
 * and blends. Call it after `menu_price`. */
void pivot_choose(Menu *menu);

/* A deviation as seen along the pivot's, in elements 0 and 1. Without a pivot it stays as it is. */
static inline Vec4 pivot_view(const Menu *menu, Portion portion) {
    if (!menu_has_pivot(menu)) return portion;
    const Vec4 *view = menu->pivot_axes;
    /* Adding 0 turns -0 into 0. The two would hash to different bins. */
    return view[0] * portion[0] + view[1] * portion[1] + view[2] * portion[2] + 0.0f;
}

#endif
