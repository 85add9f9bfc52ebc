#include "schedule/lanes/state/pouring.h"
#include <assert.h>

static void toggle_at(Pourer *pourer, int lane, int place) {
    assert(place >= 1 && place <= pourer->layout->length[lane]);
    const uint16_t *cell = pourer->layout->cell[lane];
    builder_toggle(pourer->builder, cell[place - 1], cell[place]);
}

void pouring_read_stock(Pourer *pourer) {
    const Palette *palette = &pourer->builder->palette;
    const Well *hub = palette_well(palette, layout_hub_cell(pourer->layout));
    Stock *stock = &pourer->stock;
    stock->hub_cells = hub->cells;
    stock->hub_grams = hub->grams;
    stock->hub_colour = span_project(pourer->span, hub->colour);
    for (int l = 0; l < stock->lane_count; l++) {
        const Well *well = palette_well(palette, pourer->layout->cell[l][0]);
        Lane *lane = &stock->lane[l];
        lane->wall = well == hub ? 0 : well->cells;
        lane->grams = well == hub ? 0 : well->grams;
        assert(lane->wall <= lane->length); /* so no lane has merged with another */
        if (lane->grams > 0) lane->colour = span_project(pourer->span, well->colour);
    }
}

void pouring_start(Pourer *pourer, const Colour *colours) {
    Walls walls;
    layout_first_walls(pourer->layout, &walls);
    builder_start(pourer->builder, &walls);
    pourer->stock.lane_count = pourer->layout->lane_count;
    for (int l = 0; l < pourer->stock.lane_count; l++)
        pourer->stock.lane[l] = (Lane){.length = pourer->layout->length[l], .colour = colours[l]};
    pouring_read_stock(pourer);
}

bool pouring_add(Pourer *pourer, int lane, int tube) {
    Stock after = pourer->stock;
    int wall = after.lane[lane].wall;
    if (!stock_add(&after, lane, pourer->builder->palette.instance->tubes[tube])) return false;
    if (after.lane[lane].wall != wall) {
        toggle_at(pourer, lane, after.lane[lane].wall);
        if (wall) toggle_at(pourer, lane, wall);
    }
    builder_add(pourer->builder, pourer->layout->cell[lane][0], tube);
    pouring_read_stock(pourer);
    return true;
}

int pouring_operations(const Stock *stock, const Draw *draws) {
    int operations = 1;
    for (int l = 0; l < stock->lane_count; l++)
        operations += draws[l].moves ? 2 * draws[l].moves : draws[l].wall != stock->lane[l].wall;
    return operations;
}

/* Makes a draw's moves, and returns the place of the wall that still holds its paint back; 0 if there is none. */
static int make_cuts(Pourer *pourer, int lane, const Draw *draw) {
    int inner = pourer->stock.lane[lane].wall, outer = inner;
    if (draw->moves == 0) return draw->wall == inner ? 0 : inner;
    int cut = draw->moves % 2 ? 0 : 1; /* which move is the L */
    for (int m = 0; m < draw->moves; m++) {
        toggle_at(pourer, lane, draw->to[m]);
        if (m == cut) {
            inner = draw->to[m];
            continue;
        }
        int *moved = (m + cut) % 2 ? &outer : &inner;
        toggle_at(pourer, lane, *moved);
        *moved = draw->to[m];
    }
    return outer;
}

void pouring_deliver(Pourer *pourer, const Draw *draws, int spare_tube) {
    int gate[MOST_LANES], lanes = pourer->stock.lane_count, hub = layout_hub_cell(pourer->layout);
    for (int l = 0; l < lanes; l++) gate[l] = make_cuts(pourer, l, &draws[l]);
    for (int l = 0; l < lanes; l++)
        if (gate[l]) toggle_at(pourer, l, gate[l]);
    if (palette_well(&pourer->builder->palette, hub)->grams < LEAST_DELIVERY)
        builder_add(pourer->builder, hub, spare_tube);
    builder_deliver(pourer->builder, hub);
    pouring_read_stock(pourer);
    for (int l = 0; l < lanes; l++) assert(pourer->stock.lane[l].wall == draws[l].wall);
}
