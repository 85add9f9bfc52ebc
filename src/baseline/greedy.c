#include "base/maths.h"
#include "baseline/baselines.h"
#include "schedule/batch/blends.h"
#include "schedule/batch/layout.h"

enum { WELL_CELLS = 8, MOST_GRAMS = 3, BLENDS = 2000 };

typedef struct {
    int cell, grams;
    const Blend *blend;
    double cost;
} Addition;

/* A gram is free while the targets left would use twice the stock, and costs D once they cannot use it all. */
static double waste_cost(const Instance *instance, int stock, int left) {
    double excess = stock - 0.5 * left;
    if (excess <= 0) return 0;
    return instance->gram_cost * (stock >= left ? stock - 0.75 * left : square(excess) / left);
}

static Addition best_addition(const Builder *builder, const Layout *layout, const Blends *blends) {
    const Palette *palette = &builder->palette;
    Colour target = palette->instance->targets[palette->deliveries];
    int left = builder_targets_left(builder), stock = palette->adds - palette->deliveries;
    int affordable = min_int(builder_operations_left(builder) - left, MOST_GRAMS);
    Addition best = {.cost = INFINITY};
    for (int grams = 0; grams <= affordable; grams++) {
        double waste = waste_cost(palette->instance, stock + grams - 1, left - 1);
        for (int i = 0; i < layout->well_count && waste < best.cost; i++) {
            const Well *well = palette_well(palette, layout->cell_of[i]);
            double mixed = well->grams + grams, miss = (best.cost - waste) * mixed / ERROR_POINTS;
            if (mixed < 1 || mixed > well->cells) continue;
            Colour wanted = colour_add_scaled(colour_scale(mixed, target), -well->grams, well->colour);
            const Blend *blend = blends_nearest(blends, grams, wanted, &miss);
            if (blend) best = (Addition){layout->cell_of[i], grams, blend, waste + ERROR_POINTS * miss / mixed};
        }
    }
    return best;
}

Status greedy_schedule(const Job *job, Builder *builder, Error *error) {
    const Instance *instance = job->instance;
    Arena arena = {0};
    Layout layout;
    Blends blends;
    bool ready = layout_make(&layout, instance->side, WELL_CELLS, 1, &arena) &&
                 blends_list(&blends, instance, MOST_GRAMS, BLENDS, job->seed, &arena);
    if (ready) builder_start(builder, &layout.walls);
    for (int t = 0; ready && t < instance->target_count && !job_stopped(job); t++) {
        Addition addition = best_addition(builder, &layout, &blends);
        for (int i = 0; i < addition.grams; i++) builder_add(builder, addition.cell, addition.blend->tubes[i]);
        builder_deliver(builder, addition.cell);
        job_report(job, (t + 1.0) / instance->target_count);
    }
    arena_free(&arena);
    return ready ? MIXPLAN_OK : FAIL_MEMORY(error);
}
