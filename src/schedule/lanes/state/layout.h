/* Where the hub and the lanes lie on the palette. */
#ifndef MIXPLAN_SCHEDULE_LANES_STATE_LAYOUT_H
#define MIXPLAN_SCHEDULE_LANES_STATE_LAYOUT_H

#include "problem/walls.h"
#include "schedule/lanes/state/stock.h"

/* cell[l][0] is lane l's dead end, and cell[l][length[l]] the hub's cell at its mouth. The wall "at p" stands between
 * cell[l][p - 1] and cell[l][p], and so has p cells behind it. */
typedef struct {
    int side, lane_count;
    int length[MOST_LANES];
    uint16_t cell[MOST_LANES][MOST_LANE_LENGTH + 1];
} Layout;

/* Four lanes fill the palette's quarters around a hub of four cells. Any other number, from 2 to `side`, fill bands of
 * rows beside a hub in the first column; the earlier lanes get the spare rows. */
void layout_lanes(Layout *layout, int side, int lane_count);

int layout_shortest_lane(const Layout *layout);

static inline int layout_hub_cell(const Layout *layout) { return layout->cell[0][layout->length[0]]; }
static inline int layout_first_wall(const Layout *layout, int lane) { return (layout->length[lane] + 1) / 2; }

/* The starting walls: each lane's wall is at layout_first_wall. */
void layout_first_walls(const Layout *layout, Walls *walls);

/* Whether the walls are the starting ones, but that each lane has its wall anywhere, or none. */
bool layout_allows(const Layout *layout, const Walls *walls);

#endif
