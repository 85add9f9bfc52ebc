#include "schedule/forest/match/match_pivots.h"

#include "schedule/forest/match/match_verniers.h"

static const float LEAST_MIXTURE = 1.05f; /* grams, since the vernier's cut leaves some behind */

static Portion pivot_per_cell(const Menu *menu) {
    return menu->wells[menu->pivot].portion / (float)menu->survey->wells[menu->pivot].cells;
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

/* The smallest sizes that keep the balance. They have no cells if none do. */
static PivotPiece find_piece(const Menu *menu, const BlendPair *pair, int side, PivotBalance balance) {
    int pivot_cells = min_int(menu->survey->wells[menu->pivot].cells, MOST_PIVOT_CELLS);
    int most =
        clamp_int(((float)pivot_cells + 0.49f) / balance.ratio, 0, min_int(pair->scale[side].cells, MOST_PIVOT_CELLS));
    for (int kept = clamp_int(balance.least, 0, most) + 1; kept <= most; kept++) {
        float wanted = balance.ratio * (float)kept, cells = wanted + KERNEL_ROUNDER - KERNEL_ROUNDER,
              off = cells - wanted;
        if (off * off < balance.most_off * (float)(kept * kept) && cells >= 1)
            return (PivotPiece){menu->pivot, (int)cells, side, kept};
    }
    return (PivotPiece){0};
}

/* The mixture of the trimmed blend and the piece, as a blend that can be trimmed again. */
static BlendScale mix_in(const Menu *menu, const BlendScale *blend, PivotPiece piece) {
    int pivot_cells = menu->survey->wells[piece.well].cells, cells = piece.kept + piece.cells;
    int cuts = (piece.kept < blend->cells) + (piece.cells < pivot_cells);
    Portion mixture = blend->per_cell * (float)piece.kept + pivot_per_cell(menu) * (float)piece.cells;
    float price = blend->price + blend->price_per_cell * (float)piece.kept +
                  menu->wells[piece.well].price * (float)piece.cells / (float)pivot_cells + menu->merge_price +
                  (float)cuts * menu->cut_price;
    float worth = menu_contrast(menu, mixture);
    return (BlendScale){mixture / (float)cells, price - worth, worth / (float)cells, cells};
}

static void try_side(Matcher *matcher, const BlendPair *pair, int side, PivotBalance balance) {
    const Menu *menu = matcher->rules->menu;
    if (!balance.possible || matcher->counts.vernier_pairs >= matcher->rules->most_verniers) return;
    PivotPiece piece = find_piece(menu, pair, side, balance);
    if (!piece.cells) return;
    BlendPair mixed = *pair;
    mixed.scale[side] = mix_in(menu, &pair->scale[side], piece);
    match_verniers(matcher, &mixed, piece);
}

void match_pivots(Matcher *matcher, const BlendPair *pairs, int count) {
    const Menu *menu = matcher->rules->menu;
    float reach = (float)menu_tuning(menu)->pivot_reach * menu->vernier_error;
    Portion pivot = pivot_per_cell(menu);
    PivotBalance balances[BLEND_PAIRS][SIDES];
    uint64_t possible = 0;
    for (int i = 0; i < count; i++)
        for (int side = 0; side < SIDES; side++) {
            const BlendPair *pair = &pairs[i];
            balances[i][side] = balance_of(&pair->scale[side], &pair->scale[!side], pivot, reach - pair->handicap);
            possible |= (uint64_t)(balances[i][side].possible & !pair_has_tube_alone(pair)) << i;
        }
    while (possible) {
        int i = take_bit(&possible);
        for (int side = 0; side < SIDES; side++) try_side(matcher, &pairs[i], side, balances[i][side]);
    }
}
