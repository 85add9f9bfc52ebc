#include "schedule/common/lane_path.h"

#include "base/maths.h"

#include <assert.h>

int cell_block_snake(const CellBlock *block, int side, int place) {
    int row = place / block->columns, along = place % block->columns;
    int column = row % 2 ? block->columns - 1 - along : along;
    return (block->row + block->row_way * row) * side + block->column + block->column_way * column;
}

void lane_path_lay(LanePath *path, int side, const CellBlock *block, int first, int mouth) {
    int length = path->length = min_int(block->rows * block->columns - first, MOST_LANE_LENGTH);
    path->cell[length] = (uint16_t)mouth;
    for (int i = 0; i < length; i++) path->cell[length - 1 - i] = (uint16_t)cell_block_snake(block, side, first + i);
}

void lane_path_open(const LanePath *path, Walls *walls) {
    for (int p = 1; p <= path->length; p++)
        if (p != lane_path_first_wall(path)) walls_toggle(walls, path->cell[p - 1], path->cell[p]);
}

Lane lane_path_read(const LanePath *path, const Palette *palette) {
    const Well *well = palette_well(palette, path->cell[0]);
    if (well == palette_well(palette, path->cell[path->length])) return (Lane){path->length};
    assert(well->cells <= path->length); /* so no lane has merged with another */
    return (Lane){path->length, well->cells, well->grams, well->colour};
}

void lane_path_toggle(const LanePath *path, int place, Builder *builder) {
    assert(place >= 1 && place <= path->length);
    builder_toggle(builder, path->cell[place - 1], path->cell[place]);
}

void lane_path_add(const LanePath *path, const Lane *lane, int tube, Builder *builder) {
    int wall = lane_wall_for_gram(lane);
    if (wall != lane->wall) {
        lane_path_toggle(path, wall, builder);
        if (lane->wall) lane_path_toggle(path, lane->wall, builder);
    }
    builder_add(builder, path->cell[0], tube);
}

int lane_path_cut(const LanePath *path, int wall, const Draw *draw, Builder *builder) {
    int inner = wall, outer = wall;
    if (draw->moves == 0) return draw->wall == wall ? 0 : wall;
    int cut = draw->moves % 2 ? 0 : 1; /* which move is the L */
    for (int m = 0; m < draw->moves; m++) {
        lane_path_toggle(path, draw->to[m], builder);
        if (m == cut) {
            inner = draw->to[m];
            continue;
        }
        int *moved = (m + cut) % 2 ? &outer : &inner;
        lane_path_toggle(path, *moved, builder);
        *moved = draw->to[m];
    }
    return outer;
}
