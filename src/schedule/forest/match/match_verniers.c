#include "schedule/forest/match/match_verniers.h"

#include "schedule/forest/match/matcher.h"

/* One pair of blends, of which `own` gives the extra cells. */
typedef struct {
    const Menu *menu;
    const BlendScale *own, *other;
    int side;
    float ratio;          /* cells of its own that cancel one of the other's */
    Portion both;         /* a cell of the other's with those */
    float across, along;  /* squared deviations: of that, and of a cell of its own */
    float bound;
    TopK *sizes;
} VernierSearch;

/* Tries each cut of the mixture of so many cells of each blend. One number of extra cells suits it best. */
static void try_cuts(VernierSearch *search, int own, int other, float price) {
    const Menu *menu = search->menu;
    int cells = own + other;
    float per_cell = 1 / (float)cells, lacking = search->ratio * (float)other - (float)own;
    float spare = (float)(search->own->cells - own);
    float leftover_worth = menu_contrast(menu, search->own->per_cell * (float)own + search->other->per_cell * (float)other);
    int least = (int)(0.99f * (float)cells / (search->both[GRAMS] * (float)other));
    for (Vec4 kept = (Vec4){1, 2, 3, 4} + (float)least; kept[0] < (float)cells && kept[0] * per_cell * lacking < spare + 0.5f; kept += 4) {
        Vec4 share = kept * per_cell, wanted = share * lacking, extra = wanted + KERNEL_ROUNDER - KERNEL_ROUNDER;
        Vec4 others = share * (float)other, off = extra - wanted;
        Vec4 grams = others * search->both[GRAMS] + off * search->own->per_cell[GRAMS];
        Vec4 miss = search->across * others * others + search->along * off * off;
        Vec4 dear = price + search->own->price_per_cell * extra - leftover_worth * (1 - share) -
                    (Vec4)((Vec4i)((Vec4){0} + menu->cut_price) & (extra == spare));
        Vec4 radius = (search->bound - dear) * grams;
        Vec4i close = (miss < radius * radius) & (radius > 0) & (grams >= ALMOST_A_GRAM) & (kept < (float)cells) &
                      (extra >= 1) & (extra <= spare);
        for (uint64_t elements = vec4_bits(close); elements;) {
            int at = take_bit(&elements);
            Ranked sizes = {dear[at] + sqrtf(miss[at]) / grams[at]};
            sizes.item[search->side] = (uint32_t)own;
            sizes.item[!search->side] = (uint32_t)other;
            sizes.item[SIZES_VERNIER] = vernier_code((Vernier){search->side, (int)kept[at], (int)extra[at]});
            top_k_offer(search->sizes, sizes);
            search->bound = fminf(search->bound, top_k_bound(search->sizes) + 1e-7f);
        }
    }
}

void verniers_find(const Menu *menu, const BlendScale scales[SIDES], int side, float bound, TopK *sizes) {
    const BlendScale *own = &scales[side], *other = &scales[!side];
    VernierSearch search = {menu, own, other, side, .along = deviation_dot(own->per_cell, own->per_cell), .bound = bound,
                            .sizes = sizes};
    search.ratio = -deviation_dot(own->per_cell, other->per_cell) / search.along;
    search.both = other->per_cell + own->per_cell * search.ratio;
    search.across = deviation_dot(search.both, search.both);
    float price = own->price + other->price + 2 * menu->merge_price + 4 * menu->cut_price;
    int least = 1 + (int)(1 / search.both[GRAMS]), range = menu_tuning(menu)->vernier_range;
    for (int others = least; others <= min_int(other->cells, least + range); others++) {
        float with_other = price + other->price_per_cell * (float)others - (others == other->cells) * menu->cut_price;
        int most = clamp_int(search.ratio * (float)others - 0.5f, 0, own->cells - 1);
        for (int owns = max_int(most - range, 1); owns <= most; owns++)
            try_cuts(&search, owns, others, with_other + own->price_per_cell * (float)owns);
    }
}
