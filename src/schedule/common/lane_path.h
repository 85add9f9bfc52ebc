/* A lane's cells on the palette, and the operations that carry out an add or a draw there. */
#ifndef MIXPLAN_SCHEDULE_COMMON_LANE_PATH_H
#define MIXPLAN_SCHEDULE_COMMON_LANE_PATH_H

#include "schedule/common/builder.h"
#include "schedule/common/draws.h"

/* cell[0] is the dead end, and cell[length] the hub's cell at the mouth. The wall "at p" stands between cell[p - 1] and
 * cell[p], and so has p cells behind it. */
typedef struct {
    int length;
    uint16_t cell[MOST_LANE_LENGTH + 1];
} LanePath;

/* A rectangle of cells, seen from one of its corners. */
typedef struct {
    int row, column;         /* the corner */
    int row_way, column_way; /* 1 or -1 */
    int rows, columns;
} CellBlock;

/* The cell at a place on the snake that starts in the block's corner. */
int cell_block_snake(const CellBlock *block, int side, int place);

/* Lays the path along that snake, from place `first` on. */
void lane_path_lay(LanePath *path, int side, const CellBlock *block, int first, int mouth);

static inline int lane_path_first_wall(const LanePath *path) { return (path->length + 1) / 2; }

/* Lowers all of the path's walls but that one. */
void lane_path_open(const LanePath *path, Walls *walls);

Lane lane_path_read(const LanePath *path, const Palette *palette);

void lane_path_toggle(const LanePath *path, int place, Builder *builder);

/* Moves the wall as `lane_wall_for_gram` says, and adds a gram of one of the instance's tubes. */
void lane_path_add(const LanePath *path, const Lane *lane, int tube, Builder *builder);

/* Makes a draw's moves from a wall at `wall`. Returns the place of the wall that still holds the drawn paint back; 0 if
 * there is none. */
int lane_path_cut(const LanePath *path, int wall, const Draw *draw, Builder *builder);

#endif
