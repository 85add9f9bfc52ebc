/* Targets are taken in order. The best histories that end at one are each extended by a move for any later one. */
#include "schedule/batch/horizon/pricing.h"

#include <assert.h>
#include <string.h>

enum { LEVELS_BELOW_0 = 2, HIT_WORK = 8, SITE_WORK = 30, SHORT_TABLE = 30 };

/* What is being extended. */
typedef struct {
    const HistoryLabel *label; /* NULL for the wells as they are */
    HorizonColumn column;
    TargetSet later;
    double most_work; /* for one table of additions; one that would take more is passed over */
} Stem;

History label_history(const HistoryLabel *label) {
    History history = {0};
    for (const HistoryLabel *at = label; at; at = at->parent) history.count++;
    assert(history.count <= COLUMN_TARGETS);
    for (int i = history.count; label; label = label->parent) history.of[--i] = label->service;
    return history;
}

static double level_step(const Pricing *pricing) { return pricing->tuning->level_step * pricing->scale; }

static void start_search(Pricing *pricing) {
    const Colour *targets = pricing->rules->instance->targets + pricing->now->due;
    double bar = pricing->tuning->label_bar * pricing->scale;
    pricing->state = *pricing->now;
    memset(pricing->boxes, 0, sizeof pricing->boxes);
    for (int t = 0; t < pricing->target_count; t++) {
        pricing->labels[t].count = 0;
        pricing->labels[t].bar = bar;
        for (int level = 0; level < COST_LEVELS; level++) {
            double points = pricing->duals->target[t] + bar - (level - LEVELS_BELOW_0) * level_step(pricing);
            if (points > 0) boxes_add(&pricing->boxes[level], t, targets[t], points / ERROR_POINTS);
        }
    }
}

static void admit(LabelList *list, int width, HistoryLabel label) {
    int at = min_int(list->count, width - 1);
    list->count = at + 1;
    for (; at > 0 && list->of[at - 1].rank > label.rank; at--) list->of[at] = list->of[at - 1];
    list->of[at] = label;
    if (list->count == width) list->bar = list->of[width - 1].rank;
}

/* `cost` is the rank so far, before the error and the target's dual. */
static void offer(Pricing *pricing, const Stem *stem, const BatchMove *move, Colour colour, double cost,
                  TargetSet near) {
    for (int word = 0; word < SET_WORDS; word++)
        for (uint64_t bits = near[word]; bits; pricing->work += HIT_WORK) {
            int t = 64 * word + take_bit(&bits), target = pricing->now->due + t;
            double error = ERROR_POINTS * colour_distance(colour, pricing->rules->instance->targets[target]);
            double rank = cost + error - pricing->duals->target[t];
            if (rank < pricing->labels[t].bar)
                admit(&pricing->labels[t], pricing->width, (HistoryLabel){stem->label, {target, *move}, rank});
        }
}

/* Of finding the addition nearest to one target. */
static double lookup_work(int table_length) { return 6 + table_length / 60.0; }

/* For a long table and few targets. */
static void try_each_target(Pricing *pricing, const Stem *stem, const SiteContents *contents, BatchMove move,
                            double cost, TargetSet open) {
    const MoveRules *rules = pricing->rules;
    for (int word = 0; word < SET_WORDS; word++)
        for (uint64_t bits = open[word]; bits; pricing->work++) {
            int t = 64 * word + take_bit(&bits), target = pricing->now->due + t;
            double rank = cost - pricing->duals->target[t], error = pricing->labels[t].bar - rank;
            if (error <= 0) continue;
            pricing->work += lookup_work(rules->additions->count[move.grams]);
            if (move_complete(rules, contents, target, &move, &error))
                admit(&pricing->labels[t], pricing->width, (HistoryLabel){stem->label, {target, move}, rank + error});
        }
}

/* For a short table or many targets. */
static void try_each_addition(Pricing *pricing, const Stem *stem, const SiteContents *contents, BatchMove move,
                              double cost, const Boxes *boxes) {
    TargetSet later = stem->later;
    const Addition *table = pricing->rules->additions->of[move.grams];
    int count = pricing->rules->additions->count[move.grams], kept = contents->grams - move.discards;
    double share = (double)SLICES / (kept + move.grams);
    Colour base = colour_scale(share * kept, contents->colour);
    pricing->work += count;
    for (const Addition *addition = table; addition < table + count; addition++) {
        Colour slices = colour_add_scaled(base, share, addition->paint);
        TargetSet near = boxes_around(boxes, slices) & later;
        if (target_set_is_empty(near)) continue;
        move.addition = addition;
        offer(pricing, stem, &move, colour_scale(1.0 / SLICES, slices), cost, near);
    }
}

static void try_additions(Pricing *pricing, const Stem *stem, const SiteContents *contents, BatchMove move,
                          double cost) {
    const Boxes *boxes = &pricing->boxes[clamp_int(cost / level_step(pricing) + LEVELS_BELOW_0, 0, COST_LEVELS - 1)];
    TargetSet open = boxes->all & stem->later;
    if (target_set_is_empty(open)) return;
    int count = pricing->rules->additions->count[move.grams];
    double by_target = count < SHORT_TABLE ? INFINITY : target_set_count(open) * lookup_work(count);
    if (move.grams > 1 && fmin(by_target, count) > stem->most_work) return;
    if (by_target < count)
        try_each_target(pricing, stem, contents, move, cost, open);
    else
        try_each_addition(pricing, stem, contents, move, cost, boxes);
}

static void try_weights(Pricing *pricing, const Stem *stem, const SiteContents *contents, BatchMove move, double cost) {
    const MoveRules *rules = pricing->rules;
    const HorizonDuals *duals = pricing->duals;
    cost += duals->operation * 2 * (move.site->count - 1 + move.discards);
    for (uint64_t untried = move_totals(rules, &pricing->state, contents, move); untried;) {
        move.grams = take_bit(&untried);
        double overhead = move_overhead(rules, &pricing->state, contents, &move);
        try_additions(pricing, stem, contents, move, cost + overhead + duals->gram * (move.grams - move.discards));
    }
}

static void try_site(Pricing *pricing, const Stem *stem, const Site *site) {
    double cost = stem->label ? fmax(stem->label->rank, 0) : 0;
    for (int i = 0; i < site->count; i++)
        if (!memchr(stem->column.wells, site->wells[i], (size_t)stem->column.well_count))
            cost += pricing->duals->well[site->wells[i]];
    SiteContents contents = site_contents(pricing->rules, &pricing->state, site);
    try_weights(pricing, stem, &contents, (BatchMove){site}, cost);
    if (contents.grams)
        try_weights(pricing, stem, &contents, (BatchMove){site, move_discards(pricing->rules, &contents)}, cost);
    pricing->work += SITE_WORK;
}

static void extend(Pricing *pricing, const HistoryLabel *label, TargetSet later) {
    History history = label_history(label);
    if (history.count >= pricing->depth) return;
    Stem stem = {label, history_play(&history, pricing->rules, &pricing->state), later, pricing->later_work};
    const Site *last = label->service.move.site;
    for (int i = 0; i < last->count; i++) {
        const SiteList *sites = &pricing->rules->layout->sites_of[last->wells[i]];
        for (int s = 0; s < sites->count; s++) {
            bool tried = false;
            for (int earlier = 0; earlier < i; earlier++) tried |= site_has(sites->of[s], last->wells[earlier]);
            if (!tried) try_site(pricing, &stem, sites->of[s]);
        }
    }
    history_undo(&stem.column, pricing->now, &pricing->state);
}

void pricing_search(Pricing *pricing) {
    assert(pricing->width >= 1 && pricing->width <= MOST_LABELS && pricing->depth <= COLUMN_TARGETS);
    const BatchLayout *layout = pricing->rules->layout;
    start_search(pricing);
    Stem root = {.later = ~(TargetSet){0}, .most_work = pricing->first_work};
    for (int s = 0; s < layout->site_count; s++) try_site(pricing, &root, &layout->sites[s]);
    TargetSet passed = {0};
    for (int t = 0; t < pricing->target_count - 1; t++) {
        target_set_add(&passed, t);
        for (int i = 0; i < pricing->labels[t].count; i++) extend(pricing, &pricing->labels[t].of[i], ~passed);
    }
}
