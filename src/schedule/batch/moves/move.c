#include "schedule/batch/moves/move.h"

#include <assert.h>

int spare_operations(const Builder *builder) {
    int left = builder_targets_left(builder);
    return builder_operations_left(builder) - left - max_int(0, left - stock_grams(builder));
}

void state_read(BatchState *state, const Builder *builder, const BatchLayout *layout) {
    state->due = builder->palette.deliveries;
    state->spare = spare_operations(builder);
    state->shortfall = builder_targets_left(builder) - stock_grams(builder);
    for (int i = 0; i < layout->well_count; i++) {
        const Well *well = palette_well(&builder->palette, layout->cell_of[i]);
        state->grams[i] = (int)lround(well->grams);
        state->paint[i] = colour_scale(state->grams[i], well->colour);
        assert(fabs(well->grams - state->grams[i]) < 1e-6 && well->cells == layout->well_cells);
    }
}

SiteContents site_contents(const MoveRules *rules, const BatchState *state, const Site *site) {
    SiteContents contents = {0};
    for (int i = 0; i < site->count; i++) {
        int well = site->wells[i];
        contents.grams += state->grams[well];
        contents.colour = colour_add(contents.colour, state->paint[well]);
        contents.unevenness += square(state->grams[well] - rules->prices.even_grams);
    }
    if (contents.grams) contents.colour = colour_scale(1.0 / contents.grams, contents.colour);
    return contents;
}

int move_operations(const BatchState *state, const BatchMove *move) {
    int shortfall_after = max_int(0, state->shortfall + move->discards - move->grams);
    return 2 * (move->site->count - 1) + move->discards + move->grams + shortfall_after - max_int(0, state->shortfall);
}

int move_leftover(const BatchState *state, const BatchMove *move) {
    return max_int(0, move->grams - move->discards - max_int(state->shortfall, 0));
}

unsigned move_totals(const MoveRules *rules, const BatchState *state, const SiteContents *contents, BatchMove move) {
    int kept = contents->grams - move.discards, capacity = move.site->count * rules->layout->well_cells;
    int room = rules->fresh_only && kept ? 0 : min_int(capacity - kept, MOST_ADDITION_GRAMS);
    unsigned totals = 0;
    for (move.grams = !kept; move.grams <= room; move.grams++)
        if ((kept + move.grams) % move.site->count <= 1 && move_operations(state, &move) <= state->spare)
            totals |= 1u << move.grams;
    return totals;
}

double move_overhead(const MoveRules *rules, const BatchState *state, const SiteContents *contents,
                     const BatchMove *move) {
    const BatchPrices *prices = &rules->prices;
    double unevenness = 0;
    for (int i = 0; i < move->site->count; i++)
        unevenness += square(move_leaves(contents, move, i) - prices->even_grams);
    return prices->gram * move->grams + prices->discard * move->discards +
           prices->operation * move_operations(state, move) + prices->uneven * (unevenness - contents->unevenness);
}

bool move_complete(const MoveRules *rules, const SiteContents *contents, int target, BatchMove *move, double *error) {
    int kept = contents->grams - move->discards, mixed = kept + move->grams;
    Colour wanted = colour_add_scaled(colour_scale(mixed, rules->instance->targets[target]), -kept, contents->colour);
    double miss = *error * mixed / ERROR_POINTS;
    move->addition = additions_nearest(rules->additions, move->grams, wanted, &miss);
    if (move->addition) *error = ERROR_POINTS * miss / mixed;
    return move->addition != NULL;
}

Colour move_colour(const SiteContents *contents, const BatchMove *move) {
    int kept = contents->grams - move->discards;
    return colour_scale(1.0 / (kept + move->grams), colour_add_scaled(move->addition->paint, kept, contents->colour));
}
