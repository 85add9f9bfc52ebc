#include "schedule/forest/script.h"

static bool add_doses(const Chain *chain, int slot, int cell, Forest *forest) {
    for (int i = 0; i < chain->doses; i++)
        if (chain->dose[i].slot == slot && !forest_add(forest, cell, chain->dose[i].tube)) return false;
    return true;
}

static Piece make_piece(PlacedPiece placed, Forest *forest) {
    if (placed.rewired[0] != NO_CELL) forest_rewire(forest, placed.rewired[0], placed.rewired[1]);
    return (Piece){placed.cell, placed.beyond};
}

/* Plays so many of a side's links. Returns a cell of what they set apart, or NO_CELL. */
static int play_links(const Script *script, int side, int links, Forest *forest) {
    const Chain *chain = &script->recipe.side[side];
    int held = NO_CELL;
    for (int i = 0; i < links; i++) {
        Piece piece = make_piece(script->piece[side][i], forest);
        LinkMode mode = chain->link[i].mode;
        if (mode == MERGE_THEN_CUT && !forest_merge(forest, held, piece)) return NO_CELL;
        if (mode == MERGE_THEN_LEAVE && !forest_merge(forest, held, (Piece){piece.beyond, piece.cell})) return NO_CELL;
        if (!add_doses(chain, i, piece.cell, forest)) return NO_CELL;
        if (piece.beyond != NO_CELL) forest_cut(forest, piece, chain->link[i].payer);
        if (mode == CUT_THEN_MERGE && i > 0 && !forest_merge(forest, held, (Piece){piece.cell, NO_CELL}))
            return NO_CELL;
        held = piece.cell;
    }
    return held;
}

/* Plays a blend up to its last merge, or to its end if that is a cut. Returns false if that fails. */
static bool set_halves_apart(const Script *script, int side, Forest *forest, TrimWish *wish) {
    const Chain *chain = &script->recipe.side[side];
    int last = chain->links - 1;
    if (chain->link[last].mode != CUT_THEN_MERGE) {
        *wish = (TrimWish){{play_links(script, side, chain->links, forest), NO_CELL}, script->recipe.kept[side]};
        return wish->halves[0] != NO_CELL;
    }
    Piece piece = make_piece(script->piece[side][last], forest);
    *wish = (TrimWish){{piece.cell, play_links(script, side, last, forest)}, script->recipe.kept[side]};
    if ((last && wish->halves[1] == NO_CELL) || !add_doses(chain, last, piece.cell, forest)) return false;
    if (piece.beyond != NO_CELL) forest_cut(forest, piece, chain->link[last].payer);
    return true;
}

bool script_trim(Script *script, const Forest *palette) {
    Forest forest;
    TrimWish wishes[SIDES] = {[1] = {{NO_CELL, NO_CELL}}};
    forest_copy(&forest, palette);
    for (int side = 0; side < SIDES && script->recipe.kept[side]; side++)
        if (!set_halves_apart(script, side, &forest, &wishes[side])) return false;
    return trims_find(&forest, wishes, script->trim);
}

/* Returns a cell of what the side sets apart, or NO_CELL. */
static int play_side(const Script *script, int side, Forest *forest) {
    const Chain *chain = &script->recipe.side[side];
    if (!recipe_is_blended(&script->recipe)) return play_links(script, side, chain->links, forest);
    Trim trim = script->trim[side];
    TrimWish wish;
    if (!set_halves_apart(script, side, forest, &wish)) return NO_CELL;
    if (wish.halves[1] != NO_CELL) forest_lower(forest, trim.wall[1], trim.wall[0]);
    if (!add_doses(chain, AT_END, trim.cell, forest)) return NO_CELL;
    if (trim.beyond != NO_CELL) forest_cut(forest, (Piece){trim.cell, trim.beyond}, BOTH_PAY);
    return trim.cell;
}

bool script_play(const Script *script, Forest *forest) {
    const Recipe *recipe = &script->recipe;
    int mixture = play_side(script, 0, forest);
    if (mixture == NO_CELL) return false;
    if (recipe->side[1].links) {
        int held = play_side(script, 1, forest);
        if (held == NO_CELL || !forest_merge(forest, mixture, (Piece){held, NO_CELL})) return false;
    }
    for (int s = 0; s < SIDES; s++)
        if (!recipe->kept[s] && !add_doses(&recipe->side[s], AT_END, mixture, forest)) return false;
    return forest_deliver(forest, mixture);
}
