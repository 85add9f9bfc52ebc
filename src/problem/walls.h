/* The grid of cells, and which walls between them are down. Cell (i, j) has the number i * side + j. */
#ifndef MIXPLAN_PROBLEM_WALLS_H
#define MIXPLAN_PROBLEM_WALLS_H

#include "mixplan.h"

#include <string.h>

enum { MOST_CELLS = MIXPLAN_MAX_SIDE * MIXPLAN_MAX_SIDE };

/* `way ^ 2` is the opposite way. */
enum { WAY_RIGHT, WAY_DOWN, WAY_LEFT, WAY_UP, WAY_COUNT };

/* Starts as {side}, with every wall up. */
typedef struct {
    int side;
    uint8_t open[MOST_CELLS]; /* a bit for each way whose wall is down */
} Walls;

/* What to add to a cell's number to go one way. */
static inline int grid_step(int side, int way) { return (way & 1 ? side : 1) * (way & 2 ? -1 : 1); }

/* The way from one cell to the other, or -1 unless both are on the grid and neighbours. */
static inline int grid_way(int side, int cell, int other) {
    if (cell < 0 || other < 0 || cell >= side * side || other >= side * side) return -1;
    if (other - cell == side) return WAY_DOWN;
    if (cell - other == side) return WAY_UP;
    if (other - cell == 1 && other % side) return WAY_RIGHT;
    return cell - other == 1 && cell % side ? WAY_LEFT : -1;
}

/* The cell at a place on the path that runs along row 0, back along row 1, and so on. */
static inline int grid_snake(int side, int place) {
    int row = place / side, along = place % side;
    return row * side + (row % 2 ? side - 1 - along : along);
}

static inline bool walls_equal(const Walls *a, const Walls *b) {
    return a->side == b->side && !memcmp(a->open, b->open, (size_t)a->side * (size_t)a->side);
}

/* In these two, the cells must be neighbours. */
static inline bool walls_are_down(const Walls *walls, int cell, int other) {
    return walls->open[cell] >> (grid_way(walls->side, cell, other) & 3) & 1;
}

static inline void walls_toggle(Walls *walls, int cell, int other) {
    int way = grid_way(walls->side, cell, other) & 3;
    walls->open[cell] ^= (uint8_t)(1 << way);
    walls->open[other] ^= (uint8_t)(1 << (way ^ 2));
}

#endif
