#include "schedule/forest/match/match_pivots.h"

#include "schedule/forest/match/kernels.h"

static const float LEAST_MIXTURE = 1.05f; /* grams, since the vernier's cut leaves some behind */

static Portion pivot_per_cell(const Menu *menu) {
    return menu->wells[menu->pivot].portion / (float)menu->survey->wells[menu->pivot].cells;
}

/* The cells of `other` that come nearest to cancelling the portion. */
static float cells_against(Portion portion, Portion other) {
    return -deviation_dot(portion, other) / deviation_dot(other, other);
}

PivotPiece pivot_piece_find(const Menu *menu, const BlendScale scales[SIDES], int side, float most_error) {
    const PivotPiece none = {0};
    const BlendScale *own = &scales[side], *other = &scales[!side];
    /* A cell of the blend and one of the pivot, each with as much of the other blend as it calls for. */
    Portion pivot = pivot_per_cell(menu);
    float for_blend = cells_against(own->per_cell, other->per_cell), for_pivot = cells_against(pivot, other->per_cell);
    Portion blend = own->per_cell + other->per_cell * for_blend;
    pivot += other->per_cell * for_pivot;
    float ratio = cells_against(blend, pivot), others = for_blend + ratio * for_pivot;
    Portion all = blend + pivot * ratio; /* for each cell of the blend */
    float room = most_error * most_error * all[GRAMS] * all[GRAMS] - deviation_dot(all, all);
    if (!(most_error > 0 && ratio > 0 && others > 0 && room > 0) ||
        all[GRAMS] * (float)other->cells < LEAST_MIXTURE * others)
        return none;
    float most_off = room / deviation_dot(pivot, pivot);
    int pivot_cells = min_int(menu->survey->wells[menu->pivot].cells, MOST_PIVOT_CELLS);
    int most = clamp_int(((float)pivot_cells + 0.49f) / ratio, 0, min_int(own->cells, MOST_PIVOT_CELLS));
    for (int kept = clamp_int(LEAST_MIXTURE / all[GRAMS], 0, most) + 1; kept <= most; kept++) {
        float wanted = ratio * (float)kept, cells = wanted + KERNEL_ROUNDER - KERNEL_ROUNDER, off = cells - wanted;
        if (off * off < most_off * (float)(kept * kept) && cells >= 1)
            return (PivotPiece){menu->pivot, (int)cells, side, kept};
    }
    return none;
}

BlendScale pivot_piece_mix(const Menu *menu, const BlendScale *blend, PivotPiece piece) {
    int pivot_cells = menu->survey->wells[piece.well].cells, cells = piece.kept + piece.cells;
    int cuts = (piece.kept < blend->cells) + (piece.cells < pivot_cells);
    Portion mixture = blend->per_cell * (float)piece.kept + pivot_per_cell(menu) * (float)piece.cells;
    float price = blend->price + blend->price_per_cell * (float)piece.kept +
                  menu->wells[piece.well].price * (float)piece.cells / (float)pivot_cells + menu->merge_price +
                  (float)cuts * menu->cut_price;
    float worth = menu_contrast(menu, mixture);
    return (BlendScale){mixture / (float)cells, price - worth, worth / (float)cells, cells};
}
