/* The paint on the palette, as the lanes scheduler sees it: a hub and a few lanes. */
#ifndef MIXPLAN_SCHEDULE_LANES_STATE_STOCK_H
#define MIXPLAN_SCHEDULE_LANES_STATE_STOCK_H

#include <stdbool.h>

#include "problem/colour.h"

enum {
    MOST_LANES = 10,
    MOST_LANE_LENGTH = 160, /* cells; longer lanes cost more to search than they return */
    CORNERS = 4             /* lanes searched together: a tetrahedron */
};

/* A path of cells with one raised wall. The paint lies behind the wall; the cells in front are hub. */
typedef struct {
    int length;
    int wall; /* cells behind the wall; 0 once the lane has been emptied for good */
    double grams;
    Colour colour;
} Lane;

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
