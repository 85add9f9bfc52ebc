#include "schedule/forest/recipe.h"

static void add_extra(Chain *chain, uint32_t code) {
    if (code & LINK_FLAG)
        chain->link[chain->links++] = (Link){(uint16_t)((code - LINK_FLAG) >> 8), code >> 2 & WHOLE, code & 3};
    else if (code)
        chain->dose[chain->doses++] = dose_of(code);
}

Recipe recipe_of(const Parts *parts, const Pick *match) {
    Recipe recipe = {0};
    for (int i = 0; i < MOST_SIDES; i++)
        if (match->item[i]) recipe.side[recipe.sides++] = parts_chain(parts, match->item[i]);
    add_extra(&recipe.side[0], match->item[MATCH_EXTRAS] & ((1u << HOLDER_BITS) - 1));
    add_extra(&recipe.side[1], match->item[MATCH_EXTRAS] >> HOLDER_BITS);
    return recipe;
}

static bool links_may_touch(const Survey *survey, Link a, Link b) {
    const Border *border = survey_border(survey, a.source, b.source);
    for (int i = 0; border && i < border->count; i++)
        if (border->contacts[i].own_cuts >> a.cut & border->contacts[i].other_cuts >> b.cut & 1) return true;
    return false;
}

static bool chains_may_touch(const Survey *survey, const Chain *a, const Chain *b) {
    for (int i = chain_first_held(a, a->links); i < a->links; i++)
        for (int j = chain_first_held(b, b->links); j < b->links; j++)
            if (links_may_touch(survey, a->link[i], b->link[j])) return true;
    return false;
}

Holders recipe_holders(const Recipe *recipe, const Menu *menu) {
    const Holders none = {{0}};
    const Chain *sides = recipe->side;
    Holders holders = menu->may_add[0];
    int links = 0, cuts = 0, adds = 0;
    for (int s = 0; s < recipe->sides; s++) {
        for (int i = 0; i < sides[s].links; i++, links++) {
            holders = holders_common(&holders, &menu->survey->sources[sides[s].link[i].source].holders);
            cuts += sides[s].link[i].cut != WHOLE;
        }
        for (int i = 0; i < sides[s].doses; i++, adds++)
            holders = holders_common(&holders, &menu->may_buy[sides[s].dose[i].tube]);
    }
    holders = holders_common(&holders, &menu->may_add[adds]);
    holders = holders_common(&holders, cuts ? &menu->may_cut[cuts] : &menu->may_merge[links - 1]);
    if (holders_first(&holders) < 0) return none;
    for (int s = 1; s < recipe->sides; s++) {
        bool touches = false;
        for (int earlier = 0; earlier < s; earlier++)
            touches = touches || chains_may_touch(menu->survey, &sides[earlier], &sides[s]);
        if (!touches) return none;
    }
    return holders;
}

static bool pour_doses(const Chain *chain, int slot, const Setting *setting, Tree *tree, Impact *impact) {
    for (int i = 0; i < chain->doses; i++) {
        if (chain->dose[i].slot != slot) continue;
        if (!tree_has_room(tree)) return false;
        tree_pour(tree, 1, setting->tube[chain->dose[i].tube]);
        impact->tubes[impact->adds++] = chain->dose[i].tube;
    }
    return true;
}

/* Follows a chain in grams and cells alone, and leaves what it sets apart in `held`. */
static bool follow_chain(const Chain *chain, const Menu *menu, Tree *held, Impact *impact) {
    for (int i = 0; i < chain->links; i++) {
        Link link = chain->link[i];
        const Source *source = &menu->survey->sources[link.source];
        Tree well = *source->tree;
        int cells = cut_cells(source, link.cut) + (link.mode == MERGE_THEN_CUT ? held->cells : 0);
        tally_count(&impact->change, menu->forecast, &well, -1);
        if (link.mode != CUT_THEN_MERGE) {
            tree_absorb(&well, held);
            *held = (Tree){0};
        }
        if (!pour_doses(chain, i, menu->forecast->setting, &well, impact)) return false;
        Tree piece = tree_split(&well, cells);
        tree_absorb(held, &piece);
        if (link.cut != WHOLE) tally_count(&impact->change, menu->forecast, &well, 1);
        impact->cuts += link.cut != WHOLE;
        impact->merges++;
    }
    return true;
}

bool recipe_impact(const Recipe *recipe, const Menu *menu, Impact *impact) {
    const Instance *instance = menu->forecast->setting->instance;
    Tree mixture = {0};
    *impact = (Impact){.merges = -1};
    for (int s = 0; s < recipe->sides; s++) {
        Tree held = {0};
        if (!follow_chain(&recipe->side[s], menu, &held, impact)) return false;
        tree_absorb(&mixture, &held);
    }
    for (int s = 0; s < recipe->sides; s++)
        if (!pour_doses(&recipe->side[s], AT_END, menu->forecast->setting, &mixture, impact)) return false;
    if (!tree_holds_a_gram(&mixture)) return false;
    mixture.grams--;
    tally_count(&impact->change, menu->forecast, &mixture, 1);
    impact->miss = colour_sub(mixture.colour, instance->targets[instance->target_count - menu->forecast->left - 1]);
    return true;
}

bool impact_book(const Impact *impact, Ledger *ledger) {
    for (int i = 0; i < impact->adds; i++) {
        if (!ledger_may_buy(ledger, impact->tubes[i])) return false;
        ledger_buy(ledger, impact->tubes[i]);
    }
    ledger_toggle(ledger, impact->cuts, impact->merges);
    ledger_deliver(ledger, impact->miss);
    return ledger_free_operations(ledger) >= 0;
}

static bool add_doses(const Chain *chain, int slot, int cell, Forest *forest) {
    for (int i = 0; i < chain->doses; i++)
        if (chain->dose[i].slot == slot && !forest_add(forest, cell, chain->dose[i].tube)) return false;
    return true;
}

/* Returns a cell of what the side sets apart, or NO_CELL. */
static int play_side(const Script *script, int side, Forest *forest) {
    const Chain *chain = &script->recipe.side[side];
    int held = NO_CELL;
    for (int i = 0; i < chain->links; i++) {
        Piece piece = {script->piece[side][i].cell, script->piece[side][i].beyond};
        LinkMode mode = chain->link[i].mode;
        if (mode == MERGE_THEN_CUT && !forest_merge(forest, held, piece)) return NO_CELL;
        if (mode == MERGE_THEN_LEAVE && !forest_merge(forest, held, (Piece){piece.beyond, piece.cell})) return NO_CELL;
        if (!add_doses(chain, i, piece.cell, forest)) return NO_CELL;
        if (piece.beyond != NO_CELL) forest_cut(forest, piece);
        if (mode == CUT_THEN_MERGE && i > 0 && !forest_merge(forest, held, (Piece){piece.cell, NO_CELL}))
            return NO_CELL;
        held = piece.cell;
    }
    return held;
}

bool script_play(const Script *script, Forest *forest) {
    int mixture = play_side(script, 0, forest);
    if (mixture == NO_CELL) return false;
    for (int s = 1; s < script->recipe.sides; s++) {
        int held = play_side(script, s, forest);
        if (held == NO_CELL || !forest_merge(forest, mixture, (Piece){held, NO_CELL})) return false;
    }
    for (int s = 0; s < script->recipe.sides; s++)
        if (!add_doses(&script->recipe.side[s], AT_END, mixture, forest)) return false;
    return forest_deliver(forest, mixture);
}
