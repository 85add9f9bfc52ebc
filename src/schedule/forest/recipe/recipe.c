#include "schedule/forest/recipe/recipe.h"

ForestRecipe recipe_of(const Parts *parts, const Survey *survey, const Ranked *match) {
    ForestRecipe recipe;
    recipe.sizing.vernier = vernier_of(match->item[MATCH_VERNIER]);
    recipe.pivot = pivot_piece_of(match->item[MATCH_PIVOT], match->item[MATCH_PIVOT_VERNIER]);
    for (int s = 0; s < SIDES; s++) {
        uint32_t extras = match->item[SIDES + s], add = extras & 255, well = extras >> 20;
        LinkChain *chain = &recipe.side[s];
        *chain = parts_chain(parts, match->item[s]);
        recipe.sizing.kept[s] = extras >> 8 & 4095;
        if (well != NO_WELL) {
            chain->earlier_cells = (uint16_t)chain_cells(chain, match->item[s] % 64, survey);
            chain->link[chain->links++] = (Link){(uint16_t)well, WHOLE, CUT_THEN_MERGE};
        }
        if (add) chain->add[chain->adds++] = add_of(add);
    }
    return recipe;
}

static bool chains_may_touch(const Survey *survey, const LinkChain *a, const LinkChain *b) {
    for (int i = chain_first_held(a, a->links); i < a->links; i++)
        for (int j = chain_first_held(b, b->links); j < b->links; j++)
            if (survey_border(survey, a->link[i].well, b->link[j].well)) return true;
    return false;
}

static bool may_touch(const ForestRecipe *recipe, const Survey *survey) {
    const LinkChain *sides = recipe->side;
    if (!pivot_piece_exists(recipe->pivot)) return !sides[1].links || chains_may_touch(survey, &sides[0], &sides[1]);
    LinkChain pivot = EMPTY_CHAIN;
    pivot.link[pivot.links++].well = (uint16_t)recipe->pivot.well;
    const LinkChain *own = &sides[recipe->pivot.side], *other = &sides[!recipe->pivot.side];
    return chains_may_touch(survey, own, &pivot) &&
           (chains_may_touch(survey, own, other) || chains_may_touch(survey, &pivot, other));
}

Holders recipe_holders(const ForestRecipe *recipe, const Menu *menu) {
    const Holders none = {{0}};
    const LinkChain *sides = recipe->side;
    Holders holders = menu->may_add[sides[0].adds + sides[1].adds];
    uint32_t bought = 0;
    int cuts = VERNIER_CUTS * ((recipe->sizing.vernier.kept > 0) + (recipe->pivot.sizing.vernier.kept > 0));
    if (pivot_piece_exists(recipe->pivot)) {
        cuts += PIVOT_CUTS;
        holders = holders_common(&holders, &menu->survey->wells[recipe->pivot.well].holders);
    }
    for (int s = 0; s < SIDES; s++) {
        const LinkChain *chain = &sides[s];
        holders = chain_holders(chain, menu->survey, holders);
        for (int i = 0; i < chain->links; i++) cuts += chain->link[i].size != WHOLE;
        for (const TubeAdd *add = chain->add; add < chain->add + chain->adds; bought |= 1u << add++->tube)
            holders =
                holders_common(&holders, &(bought >> add->tube & 1 ? menu->may_buy_twice : menu->may_buy)[add->tube]);
        int kept = recipe->sizing.kept[s];
        cuts += kept && kept < chain_cells(chain, chain->link[chain->links - 1].size, menu->survey);
    }
    holders =
        holders_common(&holders, cuts ? &menu->may_cut[cuts] : &menu->may_merge[sides[0].links + sides[1].links - 1]);
    return holders_first(&holders) >= 0 && may_touch(recipe, menu->survey) ? holders : none;
}
