#include "schedule/forest/match/match_blends.h"

#include "schedule/forest/match/match_pivots.h"
#include "schedule/forest/match/match_verniers.h"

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

/* A tube alone becomes the second side. */
static Ranked match_of(const Blend pair[SIDES], int own, int other, float estimate) {
    Ranked match = {estimate};
    int first = !pair[0].base->name;
    match.item[first] = pair[0].base->name;
    match.item[!first] = pair[1].base->name;
    match.item[SIDES + first] = extras_code(pair[0].add, pair[0].well, first ? 0 : own);
    match.item[SIDES + !first] = extras_code(0, pair[1].well, other);
    return match;
}

/* Verniers take long to find, so the pair must first prove to be playable. */
static void try_verniers(Matcher *matcher, const Blend pair[SIDES], const BlendScale scales[SIDES], PivotPiece pivot,
                         float handicap) {
    const Menu *menu = matcher->rules->menu;
    Ranked entries[MOST_VERNIERS], match = match_of(pair, 1, 1, 0);
    match.item[MATCH_PIVOT] = pivot_piece_code(pivot);
    ForestRecipe recipe = recipe_of(matcher->rules->parts, &match);
    Holders holders = recipe_holders(&recipe, menu);
    if (holders_first(&holders) < 0) return;
    TopK sizes = {entries, 0, menu_tuning(menu)->verniers};
    matcher->counts.vernier_pairs++;
    for (int side = 0; side < SIDES; side++) verniers_find(menu, scales, side, matcher->bound - handicap, &sizes);
    for (const Ranked *entry = entries; entry < entries + sizes.count; entry++) {
        match = match_of(pair, (int)entry->item[SIZES_FIRST_KEPT], (int)entry->item[SIZES_SECOND_KEPT], entry->value);
        match.item[MATCH_VERNIER] = entry->item[SIZES_VERNIER];
        match.item[MATCH_PIVOT] = pivot_piece_code(pivot);
        matcher_offer(matcher, match);
    }
}

/* Tries each size of the blend with the larger deviation per cell. One size of the other comes nearest to cancelling
 * it. */
static void try_sizes(Matcher *matcher, const Blend pair[SIDES], float handicap) {
    const Menu *menu = matcher->rules->menu;
    const BlendScale scales[SIDES] = {scale_of(matcher->rules, &pair[0]), scale_of(matcher->rules, &pair[1])};
    int lead =
        deviation_dot(scales[0].per_cell, scales[0].per_cell) < deviation_dot(scales[1].per_cell, scales[1].per_cell);
    const BlendScale *a = &scales[lead], *b = &scales[!lead];
    float squared = deviation_dot(b->per_cell, b->per_cell), ratio = -deviation_dot(a->per_cell, b->per_cell) / squared;
    Portion both = a->per_cell + b->per_cell * ratio;
    float most =
        ((float)b->cells + 0.49f) / ratio < (float)a->cells ? ((float)b->cells + 0.49f) / ratio : (float)a->cells;
    if (!(ratio > 0.5f && both[GRAMS] * most >= 0.99f)) return;
    float across = deviation_dot(both, both), price = a->price + b->price + menu->merge_price + 2 * menu->cut_price;
    float angle = matcher->rules->vernier_angle;
    bool aligned = across < angle * angle * deviation_dot(a->per_cell, a->per_cell) &&
                   handicap + sqrtf(across) / both[GRAMS] < menu->vernier_error;
    if (aligned && pair[0].base->name && b->cells > 1) try_verniers(matcher, pair, scales, (PivotPiece){0}, handicap);
    Vec4i cut_price = (Vec4i)((Vec4){0} + menu->cut_price);
    for (Vec4 own = (Vec4){1, 2, 3, 4} + (float)(int)(0.99f / both[GRAMS]); own[0] <= most; own += 4) {
        Vec4 wanted = ratio * own, other = wanted + KERNEL_ROUNDER - KERNEL_ROUNDER;
        Vec4 grams = own * a->per_cell[GRAMS] + other * b->per_cell[GRAMS];
        Vec4 miss = across * own * own + squared * (other - wanted) * (other - wanted);
        Vec4 dear = price + a->price_per_cell * own + b->price_per_cell * other -
                    (Vec4)(cut_price & (own == (float)a->cells)) - (Vec4)(cut_price & (other == (float)b->cells));
        Vec4 radius = (matcher->bound - handicap - dear) * grams;
        Vec4i close = (miss < radius * radius) & (radius > 0) & (grams >= ALMOST_A_GRAM) & (own <= most);
        for (uint64_t elements = vec4_bits(close); elements;) {
            int element = take_bit(&elements), kept[SIDES] = {(int)own[element], (int)other[element]};
            float estimate = dear[element] + sqrtf(miss[element]) / grams[element];
            matcher_offer(matcher, match_of(pair, kept[lead], kept[!lead], estimate));
        }
    }
}

/* Either blend may take in the pivot's piece. */
static void try_pivot(Matcher *matcher, const Blend pair[SIDES], float handicap) {
    const RoundRules *rules = matcher->rules;
    const Menu *menu = rules->menu;
    if (!pair[0].base->name) return; /* a tube alone has no trim */
    const BlendScale scales[SIDES] = {scale_of(rules, &pair[0]), scale_of(rules, &pair[1])};
    float most_error = (float)menu_tuning(menu)->pivot_reach * menu->vernier_error - handicap;
    for (int side = 0; side < SIDES && matcher->counts.vernier_pairs < rules->most_verniers; side++) {
        PivotPiece piece = pivot_piece_find(menu, scales, side, most_error);
        if (!piece.cells) continue;
        BlendScale mixed[SIDES] = {scales[0], scales[1]};
        mixed[side] = pivot_piece_mix(menu, &scales[side], piece);
        try_verniers(matcher, pair, mixed, piece, handicap);
    }
}

/* The best palette that has all of the pair's wells, or -1; also if a well is used twice. */
static inline int first_holder(const RoundRules *rules, const Blend pair[SIDES]) {
    const Survey *survey = rules->menu->survey;
    const LinkChain *own = &parts_family(rules->parts, pair[0].base->name)->chain,
                    *other = &parts_family(rules->parts, pair[1].base->name)->chain;
    if (chain_uses(own, pair[1].well) || chain_uses(other, pair[0].well)) return -1;
    return chains_first_holder(
        own, other, survey, holders_common(&survey->wells[pair[0].well].holders, &survey->wells[pair[1].well].holders));
}

static inline bool may_join(const RoundRules *rules, const Blend pair[SIDES]) {
    const SurveyedWell *own = &rules->menu->survey->wells[pair[0].well],
                       *other = &rules->menu->survey->wells[pair[1].well];
    uint32_t nearby = parts_family(rules->parts, pair[1].base->name)->nearby | other->nearby;
    uint32_t holders =
        pair[0].base->holders & pair[1].base->holders & holders_fold(&own->holders) & holders_fold(&other->holders);
    return ((nearby & (pair[0].base->region | own->region)) != 0) & (holders != 0) &
           ((own != other) | (pair[0].well == NO_WELL));
}

void match_blends(Matcher *matcher, Blend pairs[][SIDES], int count) {
    const RoundRules *rules = matcher->rules;
    uint64_t joining = 0;
    for (int i = 0; i < count; i++) joining |= (uint64_t)may_join(rules, pairs[i]) << i;
    for (uint64_t rest = joining; rest;)
        __builtin_prefetch(parts_family(rules->parts, pairs[take_bit(&rest)]->base->name));
    while (joining) {
        const Blend *pair = pairs[take_bit(&joining)];
        int holder = first_holder(rules, pair);
        if (holder < 0) continue;
        if (menu_has_pivot(rules->menu))
            try_pivot(matcher, pair, rules->menu->handicap[holder]);
        else
            try_sizes(matcher, pair, rules->menu->handicap[holder]);
        matcher->counts.sized_pairs++;
    }
    matcher->counts.collisions += count;
}
