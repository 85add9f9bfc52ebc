#include "schedule/forest/match/match_verniers.h"

#include "schedule/forest/match/sizing.h"
#include "schedule/forest/match/verniers.h"

static Ranked match_of(const BlendPair *pair, Sizing sizing, PivotPiece piece, float estimate) {
    Ranked match = pair_match(pair, sizing.kept[0], sizing.kept[1], estimate);
    match.item[MATCH_VERNIER] = vernier_code(sizing.vernier);
    match.item[MATCH_PIVOT] = pivot_piece_code(piece);
    match.item[MATCH_PIVOT_VERNIER] = vernier_code(piece.sizing.vernier);
    return match;
}

bool pair_is_playable(const RoundRules *rules, const BlendPair *pair, PivotPiece piece) {
    Ranked match = match_of(pair, ANY_SIZING, piece, 0);
    ForestRecipe recipe = recipe_of(rules->parts, rules->menu->survey, &match);
    Holders holders = recipe_holders(&recipe, rules->menu);
    return holders_first(&holders) >= 0;
}

void match_verniers(Matcher *matcher, const BlendPair *pair, PivotPiece piece) {
    const Menu *menu = matcher->rules->menu;
    Verniers found;
    verniers_find(matcher, pair->scale, menu->vernier_error, &found);
    Ranked entries[MOST_VERNIERS];
    TopK best = {entries, 0, menu_tuning(menu)->verniers};
    for (int i = 0; i < found.count; i++) {
        float estimate = sizing_mix(menu, pair->scale, found.sizing[i]).price + found.error[i];
        if (estimate < matcher->bound - pair->handicap) top_k_offer(&best, (Ranked){estimate, {(uint32_t)i}});
    }
    for (const Ranked *entry = entries; entry < entries + best.count; entry++)
        matcher_offer(matcher, match_of(pair, found.sizing[entry->item[0]], piece, entry->value));
}
