#include "schedule/forest/match/match_verniers.h"

enum { MOST_VERNIERS = 64 };

/* The items of the Ranked that stands for one choice of sizes. */
enum { SIZES_FIRST_KEPT, SIZES_SECOND_KEPT, SIZES_VERNIER };

/* One pair of blends, of which `own` gives the extra cells. */
typedef struct {
    const Menu *menu;
    const BlendScale *own, *other;
    int side;
    float ratio;         /* cells of its own that cancel one of the other's */
    Portion both;        /* a cell of the other's with those */
    float across, along; /* squared deviations: of that, and of a cell of its own */
    float most_off;      /* squared cells by which the extra ones may miss what is lacking */
    float bound;
    TopK *sizes;
} VernierSearch;

/* Prices one choice of sizes whose error is low enough. */
static void offer(VernierSearch *search, int owns, int others, Vernier vernier, float error) {
    const Menu *menu = search->menu;
    const BlendScale *own = search->own, *other = search->other;
    Portion mixture = own->per_cell * (float)owns + other->per_cell * (float)others;
    float left_over = 1 - (float)vernier.kept / (float)(owns + others);
    int cuts = SIDES + VERNIER_CUTS - (others == other->cells) - (owns + vernier.extra == own->cells);
    float price = own->price + own->price_per_cell * (float)(owns + vernier.extra) + other->price +
                  other->price_per_cell * (float)others + 2 * menu->merge_price + (float)cuts * menu->cut_price -
                  left_over * menu_contrast(menu, mixture);
    Ranked sizes = {price + error, {[SIZES_VERNIER] = vernier_code(vernier)}};
    sizes.item[vernier.side] = (uint32_t)owns;
    sizes.item[!vernier.side] = (uint32_t)others;
    if (sizes.value < search->bound) top_k_offer(search->sizes, sizes);
}

/* The first mixture lacks some cells of `own`. If a share of it is kept, that share of them must be added, and they
 * must be whole. So each number of extra cells calls for one cut. This takes four first mixtures at once. */
static void try_extras(VernierSearch *search, Vec4 owns, int others) {
    Vec4 cells = owns + (float)others, lacking = search->ratio * (float)others - owns,
         spare = (float)search->own->cells - owns;
    Vec4 per_cell = 1 / cells, cells_per_extra = cells / lacking;
    float least_share = 0.98f / (search->both[GRAMS] * (float)others);
    for (int extra = 1 + (int)(least_share * lacking[0]); (float)extra < lacking[3]; extra++) {
        Vec4 kept = cells_per_extra * (float)extra + KERNEL_ROUNDER - KERNEL_ROUNDER, share = kept * per_cell;
        Vec4 off = (float)extra - share * lacking, kept_others = share * (float)others;
        Vec4 grams = kept_others * search->both[GRAMS] + off * search->own->per_cell[GRAMS];
        Vec4 miss = search->across * kept_others * kept_others + search->along * off * off;
        Vec4i close = (off * off < search->most_off) & (grams >= ALMOST_A_GRAM) & (kept < cells) & (owns >= 1) &
                      (spare >= (float)extra);
        for (uint64_t elements = vec4_bits(close); elements;) {
            int at = take_bit(&elements);
            offer(search, (int)owns[at], others, (Vernier){search->side, (int)kept[at], extra},
                  sqrtf(miss[at]) / grams[at]);
        }
    }
}

/* Offers the sizes whose error and price are below `bound`. The extra cells come from the blend `side`. */
static void find_sizes(const Menu *menu, const BlendScale scales[SIDES], int side, float bound, TopK *sizes) {
    const BlendScale *own = &scales[side], *other = &scales[!side];
    VernierSearch search = {
        menu, own, other, side, .along = deviation_dot(own->per_cell, own->per_cell), .bound = bound, .sizes = sizes};
    search.ratio = -deviation_dot(own->per_cell, other->per_cell) / search.along;
    search.most_off = menu->vernier_error * menu->vernier_error / search.along;
    search.both = other->per_cell + own->per_cell * search.ratio;
    search.across = deviation_dot(search.both, search.both);
    int least = clamp_int(1 / search.both[GRAMS], 0, other->cells) + 1, range = menu_tuning(menu)->vernier_range;
    for (int others = least; others <= min_int(other->cells, least + range); others++) {
        int most = clamp_int(search.ratio * (float)others - 1, 0, own->cells - 1);
        for (int owns = most;
             owns > max_int(most - range, 0) && search.ratio * (float)others - (float)owns < (float)own->cells;
             owns -= 4)
            try_extras(&search, (float)owns - (Vec4){0, 1, 2, 3}, others);
    }
}

/* Verniers take long to find, so the pair must first prove to be playable. */
void match_verniers(Matcher *matcher, const BlendPair *pair, PivotPiece piece) {
    const Menu *menu = matcher->rules->menu;
    Ranked entries[MOST_VERNIERS], match = pair_match(pair, 1, 1, 0);
    match.item[MATCH_PIVOT] = pivot_piece_code(piece);
    ForestRecipe recipe = recipe_of(matcher->rules->parts, menu->survey, &match);
    Holders holders = recipe_holders(&recipe, menu);
    if (holders_first(&holders) < 0) return;
    TopK sizes = {entries, 0, menu_tuning(menu)->verniers};
    matcher->counts.vernier_pairs++;
    for (int side = 0; side < SIDES; side++)
        find_sizes(menu, pair->scale, side, matcher->bound - pair->handicap, &sizes);
    for (const Ranked *entry = entries; entry < entries + sizes.count; entry++) {
        match = pair_match(pair, (int)entry->item[SIZES_FIRST_KEPT], (int)entry->item[SIZES_SECOND_KEPT], entry->value);
        match.item[MATCH_VERNIER] = entry->item[SIZES_VERNIER];
        match.item[MATCH_PIVOT] = pivot_piece_code(piece);
        matcher_offer(matcher, match);
    }
}
