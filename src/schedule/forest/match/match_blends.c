#include "schedule/forest/match/match_blends.h"

#include "schedule/forest/match/match_pivots.h"
#include "schedule/forest/match/match_trims.h"

static inline BlendScale scale_of(const RoundRules *rules, const Blend *blend) {
    const Menu *menu = rules->menu;
    const Part *base = blend->base;
    const Ingredient *well = &menu->wells[blend->well];
    const PartFamily *family = parts_family(rules->parts, base->name);
    Portion portion = base->portion + well->portion;
    float price = base->price - family->handicap / 2 + (blend->well == NO_WELL ? 0 : menu->merge_price) + well->price;
    if (blend->add) {
        const Ingredient *tube = &menu->tubes[add_of(blend->add).tube];
        portion += tube->portion * blend->share;
        price += tube_price(tube, blend->share);
    }
    int cells = chain_cells(&family->chain, base->name % 64, menu->survey) + menu->survey->wells[blend->well].cells;
    cells += !cells; /* a tube alone has just one size */
    /* What the trim leaves behind keeps its worth, as in `link_effect`. */
    float own = menu_contrast(menu, base->portion), per_cell = 1 / (float)cells;
    float worth = (well->price + own) * menu_contrast(menu, portion) / (own + well->contrast + 1e-20f);
    return (BlendScale){portion * per_cell, price - worth, worth * per_cell, cells};
}

/* The best palette that has all of the pair's wells, or -1; also if a well is used twice. */
static inline int first_holder(const RoundRules *rules, const Blend pair[SIDES]) {
    const Survey *survey = rules->menu->survey;
    const LinkChain *own = &parts_family(rules->parts, pair[0].base->name)->chain,
                    *other = &parts_family(rules->parts, pair[1].base->name)->chain;
    Holders holders = holders_common(&survey->wells[pair[0].well].holders, &survey->wells[pair[1].well].holders);
    bool twice = chain_uses(own, pair[1].well);
    twice |= chain_uses(other, pair[0].well);
    return chains_first_holder(own, other, survey, holders) | -twice;
}

static inline bool may_join(const RoundRules *rules, const Blend pair[SIDES]) {
    const SurveyedWell *own = &rules->menu->survey->wells[pair[0].well],
                       *other = &rules->menu->survey->wells[pair[1].well];
    uint32_t nearby = parts_family(rules->parts, pair[1].base->name)->nearby | other->nearby;
    uint32_t holders = pair[0].base->holders & pair[1].base->holders & own->folded & other->folded;
    return ((nearby & (pair[0].base->region | own->region)) != 0) & (holders != 0) &
           ((own != other) | (pair[0].well == NO_WELL));
}

void match_blends(Matcher *matcher, Blend pairs[][SIDES], int count) {
    const RoundRules *rules = matcher->rules;
    uint64_t joining = 0;
    for (int i = 0; i < count; i++) joining |= (uint64_t)may_join(rules, pairs[i]) << i;
    for (uint64_t rest = joining; rest;)
        __builtin_prefetch(parts_family(rules->parts, pairs[take_bit(&rest)]->base->name));
    BlendPair playable[BLEND_PAIRS];
    int holder[BLEND_PAIRS], found = 0;
    while (joining) {
        playable[found].blend = pairs[take_bit(&joining)];
        holder[found] = first_holder(rules, playable[found].blend);
        found += holder[found] >= 0;
    }
    for (int i = 0; i < found; i++) {
        for (int side = 0; side < SIDES; side++) playable[i].scale[side] = scale_of(rules, &playable[i].blend[side]);
        playable[i].handicap = rules->menu->handicap[holder[i]];
    }
    (menu_has_pivot(rules->menu) ? match_pivots : match_trims)(matcher, playable, found);
    matcher->counts.sized_pairs += found;
    matcher->counts.collisions += count;
}
