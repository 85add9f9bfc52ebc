/* How much of each of two paints goes into their mixture, and what that mixture holds and costs. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_SIZING_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_SIZING_H

#include "schedule/forest/match/blend_pair.h"

/* Stands in for a sizing that is not yet known. */
#define ANY_SIZING ((Sizing){{1, 1}})

typedef struct {
    Portion portion;
    float price; /* with all of its toggles */
    int cells;
} SizedMixture;

static inline SizedMixture sizing_mix(const Menu *menu, const BlendScale scale[SIDES], Sizing sizing) {
    SizedMixture mixture = {.price = menu->merge_price};
    Vernier vernier = sizing.vernier;
    for (int side = 0; side < SIDES; side++) {
        int used = sizing.kept[side] + (side == vernier.side ? vernier.extra : 0);
        mixture.portion += scale[side].per_cell * (float)sizing.kept[side];
        mixture.price += scale[side].price + scale[side].price_per_cell * (float)used +
                         (used < scale[side].cells ? menu->cut_price : 0);
        mixture.cells += sizing.kept[side];
    }
    if (!vernier.kept) return mixture;
    /* What the vernier's cut leaves behind keeps its worth. */
    float share = (float)vernier.kept / (float)mixture.cells;
    return (SizedMixture){mixture.portion * share + scale[vernier.side].per_cell * (float)vernier.extra,
                          mixture.price + menu_vernier_price(menu) - (1 - share) * menu_contrast(menu, mixture.portion),
                          vernier.kept + vernier.extra};
}

/* A mixture can be trimmed again, like any blend. What that leaves behind keeps its worth. */
static inline BlendScale mixture_scale(const Menu *menu, SizedMixture mixture) {
    float worth = menu_contrast(menu, mixture.portion), cells = (float)mixture.cells;
    return (BlendScale){mixture.portion / cells, mixture.price - worth, worth / cells, mixture.cells};
}

#endif
