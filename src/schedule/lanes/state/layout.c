#include "schedule/lanes/state/layout.h"

#include "base/maths.h"
#include <assert.h>

static void lay_quarters(Layout *layout) {
    int near = layout->side / 2, far = layout->side - near;
    const CellBlock quarters[] = {{near, near, 1, 1, far, far},
                                  {near, near - 1, 1, -1, far, near},
                                  {near - 1, near - 1, -1, -1, near, near},
                                  {near - 1, near, -1, 1, near, far}};
    for (int l = 0; l < 4; l++)
        lane_path_lay(&layout->path[l], layout->side, &quarters[l], 1, cell_block_snake(&quarters[l], layout->side, 0));
}

static void lay_bands(Layout *layout) {
    int side = layout->side, count = layout->lane_count;
    for (int l = 0, row = 0; l < count; l++) {
        CellBlock band = {row, 1, 1, 1, side / count + (l < side % count), side - 1};
        lane_path_lay(&layout->path[l], side, &band, 0, row * side);
        row += band.rows;
    }
}

void layout_lanes(Layout *layout, int side, int lane_count) {
    assert(lane_count >= 2 && lane_count <= MOST_LANES && lane_count <= side);
    layout->side = side;
    layout->lane_count = lane_count;
    if (lane_count == 4)
        lay_quarters(layout);
    else
        lay_bands(layout);
}

int layout_shortest_lane(const Layout *layout) {
    int shortest = MOST_LANE_LENGTH;
    for (int l = 0; l < layout->lane_count; l++) shortest = min_int(shortest, layout->path[l].length);
    return shortest;
}

void layout_first_walls(const Layout *layout, Walls *walls) {
    *walls = (Walls){.side = layout->side};
    for (int l = 0; l < layout->lane_count; l++) lane_path_open(&layout->path[l], walls);

    /* Each mouth lies in a straight line from the one before. */
    for (int l = 1; l < layout->lane_count; l++) {
        int from = layout->path[l - 1].cell[layout->path[l - 1].length],
            to = layout->path[l].cell[layout->path[l].length];
        int stride = (from / layout->side == to / layout->side ? 1 : layout->side) * (to > from ? 1 : -1);
        for (int cell = from; cell != to; cell += stride) walls_toggle(walls, cell, cell + stride);
    }
}

bool layout_allows(const Layout *layout, const Walls *walls) {
    Walls allowed;
    layout_first_walls(layout, &allowed);
    for (int l = 0; l < layout->lane_count; l++) {
        const uint16_t *cell = layout->path[l].cell;
        int first = lane_path_first_wall(&layout->path[l]), place = 1;
        while (place <= layout->path[l].length && walls_are_down(walls, cell[place - 1], cell[place])) place++;
        walls_toggle(&allowed, cell[first - 1], cell[first]);
        if (place <= layout->path[l].length) walls_toggle(&allowed, cell[place - 1], cell[place]);
    }
    return walls_equal(&allowed, walls);
}
