#include "schedule/lanes/state/pouring.h"
#include <assert.h>

void pouring_read_stock(Pourer *pourer) {
    const Palette *palette = &pourer->builder->palette;
    const Well *hub = palette_well(palette, layout_hub_cell(pourer->layout));
    Stock *stock = &pourer->stock;
    stock->hub_cells = hub->cells;
    stock->hub_grams = hub->grams;
    stock->hub_colour = span_project(pourer->span, hub->colour);
    for (int l = 0; l < stock->lane_count; l++) {
        Lane lane = lane_path_read(&pourer->layout->path[l], palette);
        lane.colour = lane.grams > 0 ? span_project(pourer->span, lane.colour) : stock->lane[l].colour;
        stock->lane[l] = lane;
    }
}

void pouring_start(Pourer *pourer, const Colour *colours) {
    Walls walls;
    layout_first_walls(pourer->layout, &walls);
    builder_start(pourer->builder, &walls);
    pourer->stock.lane_count = pourer->layout->lane_count;
    for (int l = 0; l < pourer->stock.lane_count; l++)
        pourer->stock.lane[l] = (Lane){.length = pourer->layout->path[l].length, .colour = colours[l]};
    pouring_read_stock(pourer);
}

bool pouring_add(Pourer *pourer, int lane, int tube) {
    Stock after = pourer->stock;
    if (!stock_add(&after, lane, pourer->builder->palette.instance->tubes[tube])) return false;
    lane_path_add(&pourer->layout->path[lane], &pourer->stock.lane[lane], tube, pourer->builder);
    pouring_read_stock(pourer);
    return true;
}

int pouring_operations(const Stock *stock, const Draw *draws) {
    int operations = 1;
    for (int l = 0; l < stock->lane_count; l++) operations += draw_operations(&stock->lane[l], &draws[l]);
    return operations;
}

void pouring_deliver(Pourer *pourer, const Draw *draws, int spare_tube) {
    int gate[MOST_LANES], lanes = pourer->stock.lane_count, hub = layout_hub_cell(pourer->layout);
    for (int l = 0; l < lanes; l++)
        gate[l] = lane_path_cut(&pourer->layout->path[l], pourer->stock.lane[l].wall, &draws[l], pourer->builder);
    for (int l = 0; l < lanes; l++)
        if (gate[l]) lane_path_toggle(&pourer->layout->path[l], gate[l], pourer->builder);
    if (palette_well(&pourer->builder->palette, hub)->grams < LEAST_DELIVERY)
        builder_add(pourer->builder, hub, spare_tube);
    builder_deliver(pourer->builder, hub);
    pouring_read_stock(pourer);
    for (int l = 0; l < lanes; l++) assert(pourer->stock.lane[l].wall == draws[l].wall);
}
