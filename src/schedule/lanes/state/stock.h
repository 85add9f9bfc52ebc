/* The paint on the palette, as the lanes scheduler sees it: a hub and a few lanes. */
#ifndef MIXPLAN_SCHEDULE_LANES_STATE_STOCK_H
#define MIXPLAN_SCHEDULE_LANES_STATE_STOCK_H

#include <stdbool.h>

#include "schedule/common/draws.h"

enum {
    MOST_LANES = 10,
    CORNERS = 4 /* lanes searched together: a tetrahedron */
};

typedef struct {
    int lane_count;
    int hub_cells;
    double hub_grams; /* the surplus of the last mixture */
    Colour hub_colour;
    Lane lane[MOST_LANES];
} Stock;

/* Grams in each cell of the hub. */
static inline double stock_hub_density(const Stock *stock) { return stock->hub_grams / stock->hub_cells; }

/* Adds one gram of `colour` to a lane. A lane without room first moves its wall out, which takes in hub
 * paint. Returns false, and changes nothing, if even the whole lane is too small. */
bool stock_add(Stock *stock, int lane, Colour colour);

#endif
