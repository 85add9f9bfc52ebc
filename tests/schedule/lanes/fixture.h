/* Lanes of well-spread colours, for the tests of single steps. */
#ifndef MIXPLAN_TESTS_SCHEDULE_LANES_FIXTURE_H
#define MIXPLAN_TESTS_SCHEDULE_LANES_FIXTURE_H

#include "schedule/lanes/meter/gauge.h"

static const Colour SPREAD_COLOURS[] = {{0.9, 0.1, 0.1}, {0.1, 0.9, 0.1}, {0.1, 0.1, 0.9},
                                        {0.9, 0.9, 0.9}, {0.1, 0.2, 0.1}, {0.2, 0.9, 0.8}};

static inline const LanesTuning *default_tuning(void) {
    static LanesTuning tuning;
    tuning_fill(&LANES_TUNING, NULL, 20, 6, &tuning);
    return &tuning;
}

static inline Stock spread_stock(int lanes, double grams) {
    Stock stock = {.lane_count = lanes, .hub_cells = 200};
    for (int l = 0; l < lanes; l++) stock.lane[l] = (Lane){76, 35, grams, SPREAD_COLOURS[l]};
    return stock;
}

/* What the hub holds after the draws, as an offset from `aim`. */
static inline LanePortion mixture_of(const Stock *stock, const Draw *draws, Colour aim) {
    LanePortion sum = {colour_scale(stock->hub_grams, colour_sub(stock->hub_colour, aim)), stock->hub_grams, 0};
    for (int l = 0; l < stock->lane_count; l++) {
        LanePortion portion = gauge_portion(stock, l, &draws[l], aim);
        sum = (LanePortion){colour_add(sum.deviation, portion.deviation), sum.grams + portion.grams, 0};
    }
    return sum;
}

#endif
