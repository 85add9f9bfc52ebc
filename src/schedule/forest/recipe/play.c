#include "schedule/forest/recipe/play.h"

static bool play_adds(const LinkChain *chain, int slot, int cell, Forest *forest) {
    for (int i = 0; i < chain->adds; i++)
        if (chain->add[i].slot == slot && !forest_add(forest, cell, chain->add[i].tube)) return false;
    return true;
}

static Piece make_piece(PlacedPiece placed, Forest *forest) {
    if (placed.rewired[0] != NO_CELL) forest_rewire(forest, placed.rewired[0], placed.rewired[1]);
    return (Piece){placed.cell, placed.beyond};
}

/* Plays so many of a side's links. Returns a cell of what they set apart, or NO_CELL. */
static int play_links(const PlacedRecipe *placed, int side, int links, Forest *forest) {
    const LinkChain *chain = &placed->recipe.side[side];
    int held = NO_CELL;
    for (int i = 0; i < links; i++) {
        Piece piece = make_piece(placed->piece[side][i], forest);
        LinkMode mode = chain->link[i].mode;
        if (mode == MERGE_THEN_CUT && !forest_merge(forest, held, piece)) return NO_CELL;
        if (mode == MERGE_THEN_LEAVE && !forest_merge(forest, held, (Piece){piece.beyond, piece.cell})) return NO_CELL;
        if (!play_adds(chain, i, piece.cell, forest)) return NO_CELL;
        if (piece.beyond != NO_CELL) forest_cut(forest, piece, chain->link[i].payer);
        if (mode == CUT_THEN_MERGE && i > 0 && !forest_merge(forest, held, (Piece){piece.cell, NO_CELL}))
            return NO_CELL;
        held = piece.cell;
    }
    return held;
}

/* Plays a blend up to its last merge, or to its end if that is a cut. Returns false if that fails. */
static bool set_halves_apart(const PlacedRecipe *placed, int side, Forest *forest, TrimWish *wish) {
    const LinkChain *chain = &placed->recipe.side[side];
    int last = chain->links - 1;
    if (chain->link[last].mode != CUT_THEN_MERGE) {
        *wish = (TrimWish){{play_links(placed, side, chain->links, forest), NO_CELL}, placed->recipe.kept[side]};
        return wish->halves[0] != NO_CELL;
    }
    Piece piece = make_piece(placed->piece[side][last], forest);
    *wish = (TrimWish){{piece.cell, play_links(placed, side, last, forest)}, placed->recipe.kept[side]};
    if ((last && wish->halves[1] == NO_CELL) || !play_adds(chain, last, piece.cell, forest)) return false;
    if (piece.beyond != NO_CELL) forest_cut(forest, piece, chain->link[last].payer);
    return true;
}

bool recipe_trim(PlacedRecipe *placed, const Forest *palette) {
    Forest forest;
    TrimWish wishes[SIDES] = {[1] = {{NO_CELL, NO_CELL}}};
    forest_copy(&forest, palette);
    for (int side = 0; side < SIDES && placed->recipe.kept[side]; side++)
        if (!set_halves_apart(placed, side, &forest, &wishes[side])) return false;
    return trims_find(&forest, wishes, placed->trim);
}

/* Returns a cell of what the side sets apart, or NO_CELL. */
static int play_side(const PlacedRecipe *placed, int side, Forest *forest) {
    const LinkChain *chain = &placed->recipe.side[side];
    if (!recipe_is_blended(&placed->recipe)) return play_links(placed, side, chain->links, forest);
    Trim trim = placed->trim[side];
    TrimWish wish;
    if (!set_halves_apart(placed, side, forest, &wish)) return NO_CELL;
    if (wish.halves[1] != NO_CELL) forest_lower(forest, trim.wall[1], trim.wall[0]);
    if (!play_adds(chain, AT_END, trim.cell, forest)) return NO_CELL;
    if (trim.beyond != NO_CELL) forest_cut(forest, (Piece){trim.cell, trim.beyond}, BOTH_PAY);
    return trim.cell;
}

bool recipe_play(const PlacedRecipe *placed, Forest *forest) {
    const ForestRecipe *recipe = &placed->recipe;
    int mixture = play_side(placed, 0, forest);
    if (mixture == NO_CELL) return false;
    if (recipe->side[1].links) {
        int held = play_side(placed, 1, forest);
        if (held == NO_CELL || !forest_merge(forest, mixture, (Piece){held, NO_CELL})) return false;
    }
    for (int s = 0; s < SIDES; s++)
        if (!recipe->kept[s] && !play_adds(&recipe->side[s], AT_END, mixture, forest)) return false;
    return forest_deliver(forest, mixture);
}
