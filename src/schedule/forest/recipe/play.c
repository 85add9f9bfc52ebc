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

/* Makes a blend's last merge, with any tubes that follow it, and then its trim. `chain` may be NULL. */
static bool play_trim(Trim trim, bool merges, const LinkChain *chain, Forest *forest) {
    if (merges) forest_lower(forest, trim.wall[1], trim.wall[0]);
    if (chain && !play_adds(chain, AT_END, trim.cell, forest)) return false;
    if (trim.beyond != NO_CELL) forest_cut(forest, (Piece){trim.cell, trim.beyond}, BOTH_PAY);
    return true;
}

/* A vernier is a second pair of blends: the mixture of the first two, and the rest of one. */
bool recipe_trim(PlacedRecipe *placed, const Forest *palette) {
    Forest forest;
    const Trim *trims = placed->trim;
    Vernier vernier = placed->recipe.vernier;
    TrimWish wishes[SIDES] = {[1] = {{NO_CELL, NO_CELL}}};
    forest_copy(&forest, palette);
    for (int side = 0; side < SIDES && placed->recipe.kept[side]; side++)
        if (!set_halves_apart(placed, side, &forest, &wishes[side])) return false;
    if (!trims_find(&forest, wishes, placed->trim)) return false;
    if (!vernier.kept) return true;
    for (int side = 0; side < SIDES; side++) play_trim(trims[side], wishes[side].halves[1] != NO_CELL, NULL, &forest);
    wishes[0] = (TrimWish){{trims[0].cell, trims[1].cell}, vernier.kept};
    wishes[1] = (TrimWish){{trims[vernier.side].beyond, NO_CELL}, vernier.extra};
    return trims_find(&forest, wishes, placed->vernier);
}

/* Returns a cell of what the side sets apart, or NO_CELL. */
static int play_side(const PlacedRecipe *placed, int side, Forest *forest) {
    const LinkChain *chain = &placed->recipe.side[side];
    if (!recipe_is_blended(&placed->recipe)) return play_links(placed, side, chain->links, forest);
    Trim trim = placed->trim[side];
    TrimWish wish;
    if (!set_halves_apart(placed, side, forest, &wish)) return NO_CELL;
    return play_trim(trim, wish.halves[1] != NO_CELL, chain, forest) ? trim.cell : NO_CELL;
}

bool recipe_play(const PlacedRecipe *placed, Forest *forest) {
    const ForestRecipe *recipe = &placed->recipe;
    int mixture = play_side(placed, 0, forest);
    if (mixture == NO_CELL) return false;
    if (recipe->side[1].links) {
        int held = play_side(placed, 1, forest);
        if (held != NO_CELL && recipe->vernier.kept) {
            play_trim(placed->vernier[0], true, NULL, forest);
            play_trim(placed->vernier[1], false, NULL, forest);
            mixture = placed->vernier[0].cell;
            held = placed->vernier[1].cell;
        }
        if (held == NO_CELL || !forest_merge(forest, mixture, (Piece){held, NO_CELL})) return false;
    }
    for (int s = 0; s < SIDES; s++)
        if (!recipe->kept[s] && !play_adds(&recipe->side[s], AT_END, mixture, forest)) return false;
    return forest_deliver(forest, mixture);
}
