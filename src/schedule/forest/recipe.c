#include "schedule/forest/recipe.h"

Recipe recipe_of(const Parts *parts, const Pick *match) {
    Recipe recipe;
    for (int s = 0; s < SIDES; s++) {
        uint32_t extras = match->item[SIDES + s], dose = extras & 255, well = extras >> 20;
        Chain *chain = &recipe.side[s];
        *chain = parts_chain(parts, match->item[s]);
        recipe.kept[s] = extras >> 8 & 4095;
        if (well != NO_WELL) chain->link[chain->links++] = (Link){(uint16_t)well, WHOLE, CUT_THEN_MERGE};
        if (dose) chain->dose[chain->doses++] = dose_of(dose);
    }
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
    Holders holders = menu->may_add[sides[0].doses + sides[1].doses];
    uint32_t bought = 0;
    int cuts = 0;
    for (int s = 0; s < SIDES; s++) {
        const Chain *chain = &sides[s];
        holders = chain_holders(chain, menu->survey, holders);
        for (int i = 0; i < chain->links; i++) cuts += chain->link[i].cut != WHOLE;
        for (const Dose *dose = chain->dose; dose < chain->dose + chain->doses; bought |= 1u << dose++->tube)
            holders =
                holders_common(&holders, &(bought >> dose->tube & 1 ? menu->may_buy_twice : menu->may_buy)[dose->tube]);
        cuts +=
            recipe->kept[s] && recipe->kept[s] < chain_cells(chain, chain->link[chain->links - 1].cut, menu->survey);
    }
    holders =
        holders_common(&holders, cuts ? &menu->may_cut[cuts] : &menu->may_merge[sides[0].links + sides[1].links - 1]);
    if (holders_first(&holders) < 0) return none;
    return !sides[1].links || chains_may_touch(menu->survey, &sides[0], &sides[1]) ? holders : none;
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
        Tree piece = tree_split(&well, cells, link.payer);
        tree_absorb(held, &piece);
        if (link.cut != WHOLE) tally_count(&impact->change, menu->forecast, &well, 1);
        impact->cuts += link.cut != WHOLE;
        impact->merges++;
    }
    return true;
}

static bool follow_trim(const Chain *chain, int kept, const Menu *menu, Tree *held, Impact *impact) {
    if (!pour_doses(chain, AT_END, menu->forecast->setting, held, impact)) return false;
    if (kept == held->cells) return true;
    Tree rest = *held;
    *held = tree_split(&rest, kept, BOTH_PAY);
    tally_count(&impact->change, menu->forecast, &rest, 1);
    impact->cuts++;
    return true;
}

bool recipe_impact(const Recipe *recipe, const Menu *menu, Impact *impact) {
    const Instance *instance = menu->forecast->setting->instance;
    Tree mixture = {0};
    *impact = (Impact){.merges = -1};
    for (int s = 0; s < SIDES; s++) {
        Tree held = {0};
        if (!follow_chain(&recipe->side[s], menu, &held, impact)) return false;
        if (recipe->kept[s] && !follow_trim(&recipe->side[s], recipe->kept[s], menu, &held, impact)) return false;
        tree_absorb(&mixture, &held);
    }
    for (int s = 0; s < SIDES; s++)
        if (!recipe->kept[s] && !pour_doses(&recipe->side[s], AT_END, menu->forecast->setting, &mixture, impact))
            return false;
    if (!tree_holds_a_gram(&mixture)) return false;
    tree_serve(&mixture);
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
