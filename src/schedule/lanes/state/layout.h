/* Where the hub and the lanes lie on the palette. */
#ifndef MIXPLAN_SCHEDULE_LANES_STATE_LAYOUT_H
#define MIXPLAN_SCHEDULE_LANES_STATE_LAYOUT_H

#include "schedule/common/lane_path.h"
#include "schedule/lanes/state/stock.h"

typedef struct {
    int side, lane_count;
    LanePath path[MOST_LANES];
} Layout;

/* Four lanes fill the palette's quarters around a hub of four cells. Any other number, from 2 to `side`, fill bands of
 * rows beside a hub in the first column; the earlier lanes get the spare rows. */
void layout_lanes(Layout *layout, int side, int lane_count);

int layout_shortest_lane(const Layout *layout);

static inline int layout_hub_cell(const Layout *layout) { return layout->path[0].cell[layout->path[0].length]; }

/* The starting walls: each lane's wall is halfway along it. */
void layout_first_walls(const Layout *layout, Walls *walls);

/* Whether the walls are the starting ones, but that each lane has its wall anywhere, or none. */
bool layout_allows(const Layout *layout, const Walls *walls);

#endif
