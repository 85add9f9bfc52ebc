#include "schedule/forest/recipe/recipe.h"

ForestRecipe recipe_of(const Parts *parts, const Ranked *match) {
    ForestRecipe recipe;
    recipe.vernier = vernier_of(match->item[MATCH_VERNIER]);
    for (int s = 0; s < SIDES; s++) {
        uint32_t extras = match->item[SIDES + s], add = extras & 255, well = extras >> 20;
        LinkChain *chain = &recipe.side[s];
        *chain = parts_chain(parts, match->item[s]);
        recipe.kept[s] = extras >> 8 & 4095;
        if (well != NO_WELL) chain->link[chain->links++] = (Link){(uint16_t)well, WHOLE, CUT_THEN_MERGE};
        if (add) chain->add[chain->adds++] = add_of(add);
    }
    return recipe;
}

static bool links_may_touch(const Survey *survey, Link a, Link b) {
    const Border *border = survey_border(survey, a.well, b.well);
    for (int i = 0; border && i < border->count; i++)
        if (border->contacts[i].own_sizes >> a.size & border->contacts[i].other_sizes >> b.size & 1) return true;
    return false;
}

static bool chains_may_touch(const Survey *survey, const LinkChain *a, const LinkChain *b) {
    for (int i = chain_first_held(a, a->links); i < a->links; i++)
        for (int j = chain_first_held(b, b->links); j < b->links; j++)
            if (links_may_touch(survey, a->link[i], b->link[j])) return true;
    return false;
}

Holders recipe_holders(const ForestRecipe *recipe, const Menu *menu) {
    const Holders none = {{0}};
    const LinkChain *sides = recipe->side;
    Holders holders = menu->may_add[sides[0].adds + sides[1].adds];
    uint32_t bought = 0;
    int cuts = recipe->vernier.kept ? VERNIER_CUTS : 0;
    for (int s = 0; s < SIDES; s++) {
        const LinkChain *chain = &sides[s];
        holders = chain_holders(chain, menu->survey, holders);
        for (int i = 0; i < chain->links; i++) cuts += chain->link[i].size != WHOLE;
        for (const TubeAdd *add = chain->add; add < chain->add + chain->adds; bought |= 1u << add++->tube)
            holders =
                holders_common(&holders, &(bought >> add->tube & 1 ? menu->may_buy_twice : menu->may_buy)[add->tube]);
        cuts +=
            recipe->kept[s] && recipe->kept[s] < chain_cells(chain, chain->link[chain->links - 1].size, menu->survey);
    }
    holders =
        holders_common(&holders, cuts ? &menu->may_cut[cuts] : &menu->may_merge[sides[0].links + sides[1].links - 1]);
    if (holders_first(&holders) < 0) return none;
    return !sides[1].links || chains_may_touch(menu->survey, &sides[0], &sides[1]) ? holders : none;
}

static bool pour_adds(const LinkChain *chain, int slot, const Setting *setting, TreeWell *tree, Impact *impact) {
    for (int i = 0; i < chain->adds; i++) {
        if (chain->add[i].slot != slot) continue;
        if (!tree_has_room(tree)) return false;
        tree_pour(tree, 1, setting->tube[chain->add[i].tube]);
        impact->tubes[impact->adds++] = chain->add[i].tube;
    }
    return true;
}

/* Follows a chain in grams and cells alone, and leaves what it sets apart in `held`. */
static bool follow_chain(const LinkChain *chain, const Menu *menu, TreeWell *held, Impact *impact) {
    for (int i = 0; i < chain->links; i++) {
        Link link = chain->link[i];
        const SurveyedWell *surveyed = &menu->survey->wells[link.well];
        TreeWell well = *surveyed->tree;
        int cells = size_cells(surveyed, link.size) + (link.mode == MERGE_THEN_CUT ? held->cells : 0);
        tally_count(&impact->change, menu->forecast, &well, -1);
        if (link.mode != CUT_THEN_MERGE) {
            tree_absorb(&well, held);
            *held = (TreeWell){0};
        }
        if (!pour_adds(chain, i, menu->forecast->setting, &well, impact)) return false;
        assert(link.payer == BOTH_PAY || well.served);
        TreeWell piece = tree_split(&well, cells, link.payer);
        tree_absorb(held, &piece);
        if (link.size != WHOLE) tally_count(&impact->change, menu->forecast, &well, 1);
        impact->cuts += link.size != WHOLE;
        impact->merges++;
    }
    return true;
}

/* Keeps so many cells of the paint in hand, and returns the rest. */
static TreeWell keep_cells(TreeWell *held, int kept, Impact *impact) {
    TreeWell rest = *held;
    *held = tree_split(&rest, kept, BOTH_PAY);
    impact->cuts += rest.cells > 0;
    return rest;
}

static void follow_vernier(Vernier vernier, const Menu *menu, TreeWell *mixture, TreeWell *rest, Impact *impact) {
    TreeWell leftover = keep_cells(mixture, vernier.kept, impact), extra = *rest;
    tally_count(&impact->change, menu->forecast, &leftover, 1);
    *rest = keep_cells(&extra, vernier.extra, impact);
    tree_absorb(mixture, &extra);
    impact->merges++;
}

bool recipe_impact(const ForestRecipe *recipe, const Menu *menu, Impact *impact) {
    const Instance *instance = menu->forecast->setting->instance;
    TreeWell mixture = {0}, rest[SIDES] = {0};
    *impact = (Impact){.merges = -1};
    for (int s = 0; s < SIDES; s++) {
        TreeWell held = {0};
        if (!follow_chain(&recipe->side[s], menu, &held, impact)) return false;
        if (recipe->kept[s] && !pour_adds(&recipe->side[s], AT_END, menu->forecast->setting, &held, impact))
            return false;
        if (recipe->kept[s]) rest[s] = keep_cells(&held, recipe->kept[s], impact);
        tree_absorb(&mixture, &held);
    }
    if (recipe->vernier.kept) follow_vernier(recipe->vernier, menu, &mixture, &rest[recipe->vernier.side], impact);
    for (int s = 0; s < SIDES; s++)
        if (rest[s].cells) tally_count(&impact->change, menu->forecast, &rest[s], 1);
    for (int s = 0; s < SIDES; s++)
        if (!recipe->kept[s] && !pour_adds(&recipe->side[s], AT_END, menu->forecast->setting, &mixture, impact))
            return false;
    if (!tree_holds_a_gram(&mixture)) return false;
    tree_serve(&mixture);
    tally_count(&impact->change, menu->forecast, &mixture, 1);
    impact->miss = colour_sub(mixture.colour, instance->targets[instance->target_count - menu->forecast->left - 1]);
    return true;
}

bool impact_book(const Impact *impact, ForestLedger *ledger) {
    for (int i = 0; i < impact->adds; i++) {
        if (!ledger_may_buy(ledger, impact->tubes[i])) return false;
        ledger_buy(ledger, impact->tubes[i]);
    }
    ledger_toggle(ledger, impact->cuts, impact->merges);
    ledger_deliver(ledger, impact->miss);
    return ledger_free_operations(ledger) >= 0;
}
