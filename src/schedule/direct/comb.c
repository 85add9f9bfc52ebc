#include "schedule/direct/comb.h"

#include "base/maths.h"

#include <assert.h>

enum { SHORTEST_LANE = 6, LEAST_SIDE = 5 };

/* A draw's error falls about as this power of its lane's length. */
static const double LENGTH_POWER = 3;

/* Of a row, on the right of the hub or on its left. */
static int row_cells(int side, bool right) { return right ? side / 2 : (side - 1) / 2; }

static int least_rows(int side) { return (SHORTEST_LANE - 1) / row_cells(side, false) + 1; }

int comb_most_lanes(int side) { return side < LEAST_SIDE ? 0 : min_int(2 * (side / least_rows(side)), TUBES_IN_USE); }

/* Hands out one side's rows among every other lane from `first` on, each to the lane that gains most. */
static void share_rows(int side, const int *draws, int lanes, int first, int *rows) {
    int left = side;
    for (int l = first; l < lanes; l += 2) left -= rows[l] = least_rows(side);
    for (; left > 0 && first < lanes; left--) {
        int best = first;
        double most = 0;
        for (int l = first; l < lanes; l += 2) {
            double gain = (draws[l] + 1) * (pow(rows[l], -LENGTH_POWER) - pow(rows[l] + 1, -LENGTH_POWER));
            if (gain > most) best = l;
            most = fmax(most, gain);
        }
        rows[best]++;
    }
}

void comb_lay_out(Comb *comb, int side, const int *draws, int lanes) {
    assert(lanes <= comb_most_lanes(side));
    int rows[TUBES_IN_USE], next_row[2] = {0, 0};
    comb->hub = row_cells(side, false);
    comb->walls = (Walls){.side = side};
    for (int row = 1; row < side; row++)
        walls_toggle(&comb->walls, comb->hub + (row - 1) * side, comb->hub + row * side);
    for (int first = 0; first < 2; first++) share_rows(side, draws, lanes, first, rows);
    for (int l = 0; l < lanes; l++) {
        bool right = l % 2 == 0;
        int way = right ? 1 : -1;
        CellBlock block = {next_row[right], comb->hub + way, 1, way, rows[l], row_cells(side, right)};
        lane_path_lay(&comb->path[l], side, &block, 0, block.row * side + comb->hub);
        lane_path_open(&comb->path[l], &comb->walls);
        next_row[right] += rows[l];
    }
}
