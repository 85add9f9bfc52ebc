#include "schedule/lanes/state/layout.h"

#include "base/maths.h"
#include <assert.h>

/* A rectangle of cells, seen from one of its corners. */
typedef struct {
    int row, column;         /* the corner */
    int row_way, column_way; /* 1 or -1 */
    int rows, columns;
} CellBlock;

/* The cell at a place on the snake that starts in the block's corner. */
static uint16_t block_cell(const CellBlock *block, int side, int place) {
    int row = place / block->columns, along = place % block->columns;
    int column = row % 2 ? block->columns - 1 - along : along;
    return (uint16_t)((block->row + block->row_way * row) * side + block->column + block->column_way * column);
}

/* Lays a lane along a block's snake, from place `first` on. */
static void lay_lane(Layout *layout, int lane, const CellBlock *block, int first, int mouth) {
    int length = min_int(block->rows * block->columns - first, MOST_LANE_LENGTH);
    layout->length[lane] = length;
    layout->cell[lane][length] = (uint16_t)mouth;
    for (int i = 0; i < length; i++) layout->cell[lane][length - 1 - i] = block_cell(block, layout->side, first + i);
}

static void lay_quarters(Layout *layout) {
    int near = layout->side / 2, far = layout->side - near;
    const CellBlock quarters[] = {{near, near, 1, 1, far, far},
                                  {near, near - 1, 1, -1, far, near},
                                  {near - 1, near - 1, -1, -1, near, near},
                                  {near - 1, near, -1, 1, near, far}};
    for (int l = 0; l < 4; l++) lay_lane(layout, l, &quarters[l], 1, block_cell(&quarters[l], layout->side, 0));
}

static void lay_bands(Layout *layout) {
    int side = layout->side, count = layout->lane_count;
    for (int l = 0, row = 0; l < count; l++) {
        CellBlock band = {row, 1, 1, 1, side / count + (l < side % count), side - 1};
        lay_lane(layout, l, &band, 0, row * side);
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
    for (int l = 0; l < layout->lane_count; l++) shortest = min_int(shortest, layout->length[l]);
    return shortest;
}

void layout_first_walls(const Layout *layout, Walls *walls) {
    *walls = (Walls){.side = layout->side};
    for (int l = 0; l < layout->lane_count; l++)
        for (int p = 1; p <= layout->length[l]; p++)
            if (p != layout_first_wall(layout, l)) walls_toggle(walls, layout->cell[l][p - 1], layout->cell[l][p]);

    /* Each mouth lies in a straight line from the one before. */
    for (int l = 1; l < layout->lane_count; l++) {
        int from = layout->cell[l - 1][layout->length[l - 1]], to = layout->cell[l][layout->length[l]];
        int stride = (from / layout->side == to / layout->side ? 1 : layout->side) * (to > from ? 1 : -1);
        for (int cell = from; cell != to; cell += stride) walls_toggle(walls, cell, cell + stride);
    }
}

bool layout_allows(const Layout *layout, const Walls *walls) {
    Walls allowed;
    layout_first_walls(layout, &allowed);
    for (int l = 0; l < layout->lane_count; l++) {
        const uint16_t *cell = layout->cell[l];
        int first = layout_first_wall(layout, l), place = 1;
        while (place <= layout->length[l] && walls_are_down(walls, cell[place - 1], cell[place])) place++;
        walls_toggle(&allowed, cell[first - 1], cell[first]);
        if (place <= layout->length[l]) walls_toggle(&allowed, cell[place - 1], cell[place]);
    }
    return walls_equal(&allowed, walls);
}
