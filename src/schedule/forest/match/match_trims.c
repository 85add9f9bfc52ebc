#include "schedule/forest/match/match_trims.h"

#include "schedule/forest/match/match_verniers.h"

/* How two blends cancel. The one with the larger deviation per cell leads. */
typedef struct {
    int lead;
    float ratio;           /* cells of the other for one of the leader's */
    float grams;           /* of that cell with those */
    float across, squared; /* squared deviations: of that mixture, and of a cell of the other */
    float least, most;     /* cells of the leader: that make a gram, and that both can give */
} TrimBalance;

static inline TrimBalance balance_of(const BlendScale scale[SIDES]) {
    const float squared[SIDES] = {deviation_dot(scale[0].per_cell, scale[0].per_cell),
                                  deviation_dot(scale[1].per_cell, scale[1].per_cell)};
    int lead = squared[0] < squared[1];
    const BlendScale *a = &scale[lead], *b = &scale[!lead];
    float ratio = -deviation_dot(scale[0].per_cell, scale[1].per_cell) / squared[!lead];
    float most = ((float)b->cells + 0.49f) / ratio;
    Portion both = a->per_cell + b->per_cell * ratio;
    return (TrimBalance){.lead = lead,
                         .ratio = ratio,
                         .grams = both[GRAMS],
                         .across = deviation_dot(both, both),
                         .squared = squared[!lead],
                         .least = 0.99f / both[GRAMS],
                         .most = most < (float)a->cells ? most : (float)a->cells};
}

static bool deserves_verniers(const RoundRules *rules, const BlendPair *pair, const TrimBalance *balance) {
    Portion leader = pair->scale[balance->lead].per_cell;
    return balance->across < rules->vernier_angle * rules->vernier_angle * deviation_dot(leader, leader) &&
           pair->handicap + sqrtf(balance->across) / balance->grams < rules->menu->vernier_error &&
           !pair_has_tube_alone(pair) && pair->scale[!balance->lead].cells > 1;
}

/* Tries each size of the leader. One size of the other comes nearest to cancelling it. */
static void try_sizes(Matcher *matcher, const BlendPair *pair, TrimBalance balance) {
    const Menu *menu = matcher->rules->menu;
    const BlendScale *a = &pair->scale[balance.lead], *b = &pair->scale[!balance.lead];
    float price = a->price + b->price + menu->merge_price + 2 * menu->cut_price;
    Vec4i cut_price = (Vec4i)((Vec4){0} + menu->cut_price);
    for (Vec4 own = (Vec4){1, 2, 3, 4} + (float)(int)balance.least; own[0] <= balance.most; own += 4) {
        Vec4 wanted = balance.ratio * own, other = wanted + KERNEL_ROUNDER - KERNEL_ROUNDER;
        Vec4 grams = own * a->per_cell[GRAMS] + other * b->per_cell[GRAMS];
        Vec4 miss = balance.across * own * own + balance.squared * (other - wanted) * (other - wanted);
        Vec4 dear = price + a->price_per_cell * own + b->price_per_cell * other -
                    (Vec4)(cut_price & (own == (float)a->cells)) - (Vec4)(cut_price & (other == (float)b->cells));
        Vec4 radius = (matcher->bound - pair->handicap - dear) * grams;
        Vec4i close = (miss < radius * radius) & (radius > 0) & (grams >= ALMOST_A_GRAM) & (own <= balance.most);
        for (uint64_t elements = vec4_bits(close); elements;) {
            int element = take_bit(&elements), kept[SIDES] = {(int)own[element], (int)other[element]};
            float estimate = dear[element] + sqrtf(miss[element]) / grams[element];
            matcher_offer(matcher, pair_match(pair, kept[balance.lead], kept[!balance.lead], estimate));
        }
    }
}

void match_trims(Matcher *matcher, const BlendPair *pairs, int count) {
    TrimBalance balances[BLEND_PAIRS];
    uint64_t possible = 0;
    for (int i = 0; i < count; i++) {
        TrimBalance balance = balances[i] = balance_of(pairs[i].scale);
        possible |= (uint64_t)((balance.ratio > 0.5f) & (balance.grams * balance.most >= 0.99f)) << i;
    }
    while (possible) {
        int i = take_bit(&possible);
        if (deserves_verniers(matcher->rules, &pairs[i], &balances[i]) &&
            pair_is_playable(matcher->rules, &pairs[i], (PivotPiece){0}))
            match_verniers(matcher, &pairs[i], (PivotPiece){0});
        try_sizes(matcher, &pairs[i], balances[i]);
    }
}
