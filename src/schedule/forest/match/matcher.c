#include "schedule/forest/match/matcher.h"

/* The quick tests must let in all that the full estimate would, whatever the rounding. */
static void tighten(Matcher *matcher) {
    float bound =
        fminf(matcher->outer_bound, fminf(matcher->least + matcher->rules->reach, top_k_bound(&matcher->matches)));
    matcher->bound = bound + 1e-3f * fabsf(bound) + 1e-7f;
}

void matcher_init(Matcher *matcher, Arena *arena, int most_matches) {
    matcher->matches.entries = ARENA_NEW(arena, Ranked, most_matches);
    matcher->share.entries = ARENA_NEW(arena, Ranked, most_matches);
}

void matcher_clear(Matcher *matcher, int matches, SharedBounds *shared_bounds, int workers) {
    matcher->matches = (TopK){matcher->matches.entries, 0, matches};
    matcher->share = (TopK){matcher->share.entries, 0, (matches + workers - 1) / workers};
    matcher->shared_bounds = shared_bounds;
    matcher->least = INFINITY;
    matcher_end(matcher);
}

void matcher_begin(Matcher *matcher, const RoundRules *rules) {
    float shared = -INFINITY;
    for (const SharedBounds *other = rules->all_bounds; other < rules->all_bounds + rules->workers; other++) {
        shared = fmaxf(shared, atomic_load_explicit(&other->share_bound, memory_order_relaxed));
        matcher->least = fminf(matcher->least, atomic_load_explicit(&other->least, memory_order_relaxed));
    }
    matcher->rules = rules;
    matcher->counts = (JoinCounts){0};
    matcher->outer_bound = fminf(rules->bound, shared);
    tighten(matcher);
}

void matcher_end(Matcher *matcher) {
    atomic_store_explicit(&matcher->shared_bounds->share_bound, top_k_bound(&matcher->share), memory_order_relaxed);
    atomic_store_explicit(&matcher->shared_bounds->least, matcher->least, memory_order_relaxed);
}

void matcher_offer(Matcher *matcher, Ranked match) {
    const RoundRules *rules = matcher->rules;
    ForestRecipe recipe = recipe_of(rules->parts, rules->menu->survey, &match);
    Holders holders = recipe_holders(&recipe, rules->menu);
    int holder = holders_first(&holders);
    if (holder < 0) return;
    match.value += rules->menu->handicap[holder];
    if (!(match.value < rules->bound)) return;
    top_k_offer(&matcher->matches, match);
    if (rules->workers > 1) top_k_offer(&matcher->share, match);
    matcher->least = fminf(matcher->least, match.value);
    tighten(matcher);
}
