#include "base/maths.h"
#include "baseline/baselines.h"
#include "schedule/batch/moves/additions.h"
#include "schedule/batch/moves/layout.h"

enum { WELL_CELLS = 8, MOST_GRAMS = 3, ADDITIONS = 2000 };

typedef struct {
    int cell, grams;
    const Addition *addition;
    double cost;
} GreedyMove;

/* A gram is free while the targets left would use twice the stock, and costs D once they cannot use it all. */
static double waste_cost(const Instance *instance, int stock, int left) {
    double excess = stock - 0.5 * left;
    if (excess <= 0) return 0;
    return instance->gram_cost * (stock >= left ? stock - 0.75 * left : square(excess) / left);
}

static GreedyMove best_move(const Builder *builder, const BatchLayout *layout, const Additions *additions) {
    const Palette *palette = &builder->palette;
    Colour target = palette->instance->targets[palette->deliveries];
    int left = builder_targets_left(builder), stock = palette->adds - palette->deliveries;
    int affordable = min_int(builder_operations_left(builder) - left, MOST_GRAMS);
    GreedyMove best = {.cost = INFINITY};
    for (int grams = 0; grams <= affordable; grams++) {
        double waste = waste_cost(palette->instance, stock + grams - 1, left - 1);
        for (int i = 0; i < layout->well_count && waste < best.cost; i++) {
            const Well *well = palette_well(palette, layout->cell_of[i]);
            double mixed = well->grams + grams, miss = (best.cost - waste) * mixed / ERROR_POINTS;
            if (mixed < 1 || mixed > well->cells) continue;
            Colour wanted = colour_add_scaled(colour_scale(mixed, target), -well->grams, well->colour);
            const Addition *addition = additions_nearest(additions, grams, wanted, &miss);
            if (addition) best = (GreedyMove){layout->cell_of[i], grams, addition, waste + ERROR_POINTS * miss / mixed};
        }
    }
    return best;
}

Status greedy_schedule(const Job *job, Builder *builder, Error *error) {
    const Instance *instance = job->instance;
    Arena arena = {0};
    BatchLayout layout;
    Additions additions;
    bool ready = layout_make(&layout, instance->side, WELL_CELLS, 1, &arena) &&
                 additions_list(&additions, instance, MOST_GRAMS, ADDITIONS, job->seed, &arena);
    if (ready) builder_start(builder, &layout.walls);
    for (int t = 0; ready && t < instance->target_count && !job_stopped(job); t++) {
        GreedyMove move = best_move(builder, &layout, &additions);
        for (int i = 0; i < move.grams; i++) builder_add(builder, move.cell, move.addition->tubes[i]);
        builder_deliver(builder, move.cell);
        job_report(job, (t + 1.0) / instance->target_count);
    }
    arena_free(&arena);
    return ready ? MIXPLAN_OK : FAIL_MEMORY(error);
}
