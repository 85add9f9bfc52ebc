#include "schedule/lanes/state/stock.h"

static void mix_in(Lane *lane, double grams, Colour colour) {
    if (grams <= 0) return;
    lane->colour = colour_mix(lane->grams, lane->colour, grams, colour);
    lane->grams += grams;
}

bool stock_add(Stock *stock, int lane, Colour colour) {
    Lane grown = stock->lane[lane];
    const double density = stock_hub_density(stock);
    const int wall = lane_wall_for_gram(&grown);
    mix_in(&grown, density * (wall - grown.wall), stock->hub_colour);
    grown.wall = wall;
    if (grown.grams + 1 > grown.wall) return false;
    const int taken = grown.wall - stock->lane[lane].wall;
    stock->hub_cells -= taken;
    stock->hub_grams -= density * taken;
    mix_in(&grown, 1, colour);
    stock->lane[lane] = grown;
    return true;
}
