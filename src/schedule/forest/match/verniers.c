#include "schedule/forest/match/verniers.h"

enum { MOST_OTHERS = 32, MOST_OWNS = 16 }; /* sizes of the other paint, and of its own for each of those */

/* The mixtures of two trimmed paints, by the cells of each. */
typedef struct {
    float owns[MOST_OTHERS * MOST_OWNS + 4], others[MOST_OTHERS * MOST_OWNS + 4];
    int count;
} FirstMixtures;

/* One pair of paints, of which `own` gives the extra cells. */
typedef struct {
    const BlendScale *own, *other;
    int side;
    float ratio;         /* cells of its own that cancel one of the other's */
    Portion both;        /* a cell of the other's with those */
    float across, along; /* squared deviations: of that, and of a cell of its own */
    float most_off;      /* squared cells by which the extra ones may miss what is lacking */
    Verniers *found;
    int most_found;
} VernierSearch;

/* Adds the vernier that keeps the fewest multiples of `step` cells that make a gram, if it is close enough. */
static void try_step(VernierSearch *search, int owns, int others, int step) {
    int cells = owns + others;
    float grams_per_kept = search->both[GRAMS] * (float)others / (float)cells;
    int kept = step * (1 + clamp_int(1 / (grams_per_kept * (float)step), 0, cells));
    float share = (float)kept / (float)cells, wanted = share * (search->ratio * (float)others - (float)owns);
    float extra = wanted + KERNEL_ROUNDER - KERNEL_ROUNDER, off = extra - wanted, kept_others = share * (float)others;
    float grams = kept_others * search->both[GRAMS] + off * search->own->per_cell[GRAMS];
    Verniers *found = search->found;
    if (kept >= cells || owns < 1 || extra < 1 || extra > (float)(search->own->cells - owns) ||
        off * off >= search->most_off || grams < ALMOST_A_GRAM)
        return;
    Sizing *sizing = &found->sizing[found->count];
    sizing->kept[search->side] = owns;
    sizing->kept[!search->side] = others;
    sizing->vernier = (Vernier){search->side, kept, (int)extra};
    found->error[found->count++] =
        sqrtf(search->across * kept_others * kept_others + search->along * off * off) / grams;
}

/* Lists the mixtures that lack some of `own`, and of which a gram's worth lacks no more than is left. Each row is
 * written in full, which spares a branch. */
static void list_mixtures(const VernierSearch *search, FirstMixtures *list) {
    /* A gram takes so many cells of the other, and leaves so many of its own. */
    float for_a_gram = 1 / search->both[GRAMS], spare = (float)search->own->cells - search->ratio * for_a_gram;
    int least = clamp_int(for_a_gram, 0, search->other->cells) + 1, count = 0;
    for (int others = least; others <= min_int(search->other->cells, least + MOST_OTHERS - 1) && spare > 0; others++) {
        float balance = search->ratio * (float)others,
              affordable = spare * (float)others / ((float)others - for_a_gram);
        int most = min_int((int)(balance - 1 < affordable ? balance - 1 : affordable), search->own->cells - 1);
        Vec4 owns = (float)most - (Vec4){0, 1, 2, 3}, same = (Vec4){0} + (float)others;
        for (int i = 0; i < MOST_OWNS; i += 4, owns -= 4) {
            vec4_store(list->owns + count + i, owns);
            vec4_store(list->others + count + i, same);
        }
        count += clamp_int(most, 0, MOST_OWNS);
    }
    vec4_store(list->owns + count, (Vec4){0});
    vec4_store(list->others + count, (Vec4){1, 1, 1, 1});
    list->count = count;
}

/* A first mixture lacks some of `own` for each of its cells. The cells that are kept must lack a whole number, so that
 * amount must be near a fraction, with them as its denominator. */
static void try_mixtures(VernierSearch *search, const FractionTable *fractions, const FirstMixtures *list) {
    for (int i = 0; i < list->count; i += 4) {
        Vec4 owns = vec4_load(list->owns + i), others = vec4_load(list->others + i), cells = owns + others;
        Vec4 lacking = (search->ratio * others - owns) / cells;
        Vec4 step = fraction_denominators(fractions, lacking), wanted = step * lacking;
        Vec4 off = wanted + KERNEL_ROUNDER - KERNEL_ROUNDER - wanted;
        /* A gram may take several steps, whose misses add up. Both sides of that test are multiplied by `cells`. */
        Vec4 all_off = off * cells, grams = step * others * search->both[GRAMS];
        Vec4i near = (off * off < search->most_off) & (all_off * all_off < search->most_off * grams * grams);
        for (uint64_t close = vec4_bits(near & (step < cells)); close;) {
            int at = take_bit(&close);
            try_step(search, (int)owns[at], (int)others[at], (int)step[at]);
            if (search->found->count == search->most_found) return;
        }
    }
}

/* The extra cells come from the paint `side`. */
static void find_on_side(Matcher *matcher, const BlendScale scale[SIDES], int side, float most_error, Verniers *found) {
    const BlendScale *own = &scale[side], *other = &scale[!side];
    VernierSearch search = {own,
                            other,
                            side,
                            .along = deviation_dot(own->per_cell, own->per_cell),
                            .found = found,
                            .most_found = found->count + menu_tuning(matcher->rules->menu)->verniers_found};
    search.ratio = -deviation_dot(own->per_cell, other->per_cell) / search.along;
    search.most_off = most_error * most_error / search.along;
    search.both = other->per_cell + own->per_cell * search.ratio;
    search.across = deviation_dot(search.both, search.both);
    if (!(search.ratio > 0 && search.ratio < FOREST_CELLS && search.both[GRAMS] > 0)) return;
    FirstMixtures list;
    list_mixtures(&search, &list);
    try_mixtures(&search, matcher->rules->fractions, &list);
    matcher->counts.vernier_mixtures += list.count;
}

void verniers_find(Matcher *matcher, const BlendScale scale[SIDES], float most_error, Verniers *found) {
    found->count = 0;
    for (int side = 0; side < SIDES; side++) find_on_side(matcher, scale, side, most_error, found);
    matcher->counts.vernier_pairs++;
    matcher->counts.verniers += found->count;
}
