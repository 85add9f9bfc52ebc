#include "schedule/forest/match/match_pivots.h"

#include "schedule/forest/match/match_verniers.h"
#include "schedule/forest/match/sizing.h"
#include "schedule/forest/match/verniers.h"

/* In grams, as the last vernier's cut leaves some behind. It has few choices if that is little. */
static const float LEAST_MIXTURE = 1.05f, AMPLE_MIXTURE = 1.13f;

static BlendScale pivot_scale(const Menu *menu) {
    const Ingredient *pivot = &menu->wells[menu->pivot];
    int cells = menu->survey->wells[menu->pivot].cells;
    return (BlendScale){pivot->portion / (float)cells, 0, pivot->price / (float)cells, cells};
}

/* The cells of `other` that come nearest to cancelling the portion. */
static float cells_against(Portion portion, Portion other) {
    return -deviation_dot(portion, other) / deviation_dot(other, other);
}

/* How one blend and the pivot cancel the other blend. */
typedef struct {
    float ratio;    /* cells of the pivot for one of the blend's */
    float least;    /* cells of the blend that make enough paint */
    float most_off; /* the square of the amount by which the ratio may be missed */
    bool possible;
} PivotBalance;

static inline PivotBalance balance_of(const BlendScale *own, const BlendScale *other, Portion pivot, float most_error) {
    /* A cell of the blend and one of the pivot, each with as much of the other blend as it calls for. */
    float for_blend = cells_against(own->per_cell, other->per_cell), for_pivot = cells_against(pivot, other->per_cell);
    Portion blend = own->per_cell + other->per_cell * for_blend;
    pivot += other->per_cell * for_pivot;
    float ratio = cells_against(blend, pivot), others = for_blend + ratio * for_pivot;
    Portion all = blend + pivot * ratio; /* for each cell of the blend */
    float room = most_error * most_error * all[GRAMS] * all[GRAMS] - deviation_dot(all, all);
    bool enough = all[GRAMS] * (float)other->cells >= LEAST_MIXTURE * others;
    return (PivotBalance){ratio, LEAST_MIXTURE / all[GRAMS], room / deviation_dot(pivot, pivot),
                          (most_error > 0) & (ratio > 0) & (others > 0) & (room > 0) & enough};
}

/* Finds the smallest trims of the blend and the pivot that keep the balance. */
static bool find_trims(const BlendScale paints[SIDES], PivotBalance balance, Sizing *sizing) {
    int pivot_cells = min_int(paints[OF_PIVOT].cells, MOST_PIVOT_CELLS);
    int most =
        clamp_int(((float)pivot_cells + 0.49f) / balance.ratio, 0, min_int(paints[OF_BLEND].cells, MOST_PIVOT_CELLS));
    for (int kept = clamp_int(balance.least, 0, most) + 1; kept <= most; kept++) {
        float wanted = balance.ratio * (float)kept, cells = wanted + KERNEL_ROUNDER - KERNEL_ROUNDER,
              off = cells - wanted;
        if (off * off < balance.most_off * (float)(kept * kept) && cells >= 1) {
            *sizing = (Sizing){{[OF_BLEND] = kept, [OF_PIVOT] = (int)cells}};
            return true;
        }
    }
    return false;
}

/* Finds their cheapest vernier instead. With as much of the `other` blend as each calls for, the two are opposite. */
static bool find_vernier(Matcher *matcher, const BlendScale paints[SIDES], Portion other, Sizing *sizing) {
    const Menu *menu = matcher->rules->menu;
    BlendScale opposite[SIDES];
    for (int i = 0; i < SIDES; i++) {
        opposite[i] = (BlendScale){paints[i].per_cell + other * cells_against(paints[i].per_cell, other),
                                   .cells = min_int(paints[i].cells, MOST_PIVOT_CELLS)};
        opposite[i].per_cell[GRAMS] /= AMPLE_MIXTURE;
    }
    Verniers found;
    verniers_find(matcher, opposite, (float)menu_tuning(menu)->pivot_reach * menu->vernier_error, &found);
    float least = INFINITY;
    for (int i = 0; i < found.count; i++) {
        float cost = found.error[i] + mixture_scale(menu, sizing_mix(menu, paints, found.sizing[i])).price;
        if (cost < least) *sizing = found.sizing[i];
        least = fminf(least, cost);
    }
    return least < INFINITY;
}

/* The blend `side` takes in the piece. */
static void try_side(Matcher *matcher, const BlendPair *pair, int side, PivotBalance balance, BlendScale pivot) {
    const RoundRules *rules = matcher->rules;
    if (!balance.possible || matcher->counts.vernier_pairs >= rules->most_verniers) return;
    const BlendScale paints[SIDES] = {[OF_BLEND] = pair->scale[side], [OF_PIVOT] = pivot};
    PivotPiece piece = {rules->menu->pivot, side, ANY_SIZING};
    bool trims_do = find_trims(paints, balance, &piece.sizing);
    if (!(trims_do || rules->menu->forecast->two_verniers) || !pair_is_playable(rules, pair, piece)) return;
    if (!trims_do && !find_vernier(matcher, paints, pair->scale[!side].per_cell, &piece.sizing)) return;
    BlendPair mixed = *pair;
    mixed.scale[side] = mixture_scale(rules->menu, sizing_mix(rules->menu, paints, piece.sizing));
    match_verniers(matcher, &mixed, piece);
}

void match_pivots(Matcher *matcher, const BlendPair *pairs, int count) {
    const Menu *menu = matcher->rules->menu;
    float reach = (float)menu_tuning(menu)->pivot_reach * menu->vernier_error;
    BlendScale pivot = pivot_scale(menu);
    PivotBalance balances[BLEND_PAIRS][SIDES];
    uint64_t possible = 0;
    for (int i = 0; i < count; i++)
        for (int side = 0; side < SIDES; side++) {
            const BlendPair *pair = &pairs[i];
            balances[i][side] =
                balance_of(&pair->scale[side], &pair->scale[!side], pivot.per_cell, reach - pair->handicap);
            possible |= (uint64_t)(balances[i][side].possible & !pair_has_tube_alone(pair)) << i;
        }
    while (possible) {
        int i = take_bit(&possible);
        for (int side = 0; side < SIDES; side++) try_side(matcher, &pairs[i], side, balances[i][side], pivot);
    }
}
