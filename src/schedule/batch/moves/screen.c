#include "schedule/batch/moves/screen.h"

#include <assert.h>

typedef struct {
    const MoveRules *rules;
    const BatchState *state;
    const WellClaims *claims;
    int target;
    ScreenedMove best;
} Screening;

static double broken_claims(const WellClaims *claims, const SiteContents *contents, const BatchMove *move) {
    const Site *site = move->site;
    if (site->count == 1 && !move->grams && move_leaves(contents, move, 0) >= claims->grams[site->wells[0]]) return 0;
    double points = 0;
    for (int i = 0; i < site->count; i++) points += claims->points[site->wells[i]];
    return points;
}

/* The part of D that the running price leaves unpaid, on grams that no target is left for. */
static double leftover_cost(const Screening *search, const BatchMove *move) {
    return (search->rules->instance->gram_cost - search->rules->prices.gram) * move_leftover(search->state, move);
}

static void try_additions(Screening *search, const Site *site, const SiteContents *contents, int discards) {
    BatchMove move = {site, discards};
    for (uint64_t untried = move_totals(search->rules, search->state, contents, move); untried;) {
        move.grams = take_bit(&untried);
        double cost = move_overhead(search->rules, search->state, contents, &move) + leftover_cost(search, &move) +
                      broken_claims(search->claims, contents, &move);
        double error = search->best.cost - cost;
        if (error > 0 && move_complete(search->rules, contents, search->target, &move, &error))
            search->best = (ScreenedMove){move, cost + error};
    }
}

static void try_site(Screening *search, const Site *site) {
    SiteContents contents = site_contents(search->rules, search->state, site);
    try_additions(search, site, &contents, 0);
    if (contents.grams) try_additions(search, site, &contents, move_discards(search->rules, &contents));
}

ScreenedMove screen_best_move(const MoveRules *rules, const BatchState *state, const WellClaims *claims, int target,
                              int stride) {
    const BatchLayout *layout = rules->layout;
    Screening search = {rules, state, claims, target, .best.cost = INFINITY};
    for (int i = 0; i < layout->well_count; i++) try_site(&search, &layout->sites[i]);
    for (int i = layout->well_count + target % stride; i < layout->site_count; i += stride)
        try_site(&search, &layout->sites[i]);
    assert(search.best.move.addition);
    return search.best;
}
