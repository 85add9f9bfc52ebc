#include "base/maths.h"
#include "baseline/baselines.h"
#include "lp/roles/rounding.h"
#include "problem/hull.h"

enum { MOST_GRAMS = 16 };

typedef struct {
    int tubes[4], grams[4], total;
    double cost;
} Rounded;

/* One gram is best had from the nearest tube, which need not be the heaviest in the exact recipe. */
static Rounded best_rounding(const Instance *instance, Colour target, int most_grams) {
    int nearest = hull_nearest_corner(instance->tubes, instance->tube_count, target);
    Rounded best = {{nearest}, {1}, 1, ERROR_POINTS * colour_distance(instance->tubes[nearest], target)};
    HullPoint exact = hull_nearest(instance->tubes, instance->tube_count, target);
    for (int total = 2; total <= most_grams; total++) {
        Rounded rounded = {.total = total};
        round_to_total(exact.weight, exact.count, total, rounded.grams);
        Colour mixed = {0};
        for (int i = 0; i < exact.count; i++) {
            rounded.tubes[i] = exact.index[i];
            mixed = colour_add_scaled(mixed, (double)rounded.grams[i] / total, instance->tubes[exact.index[i]]);
        }
        rounded.cost = ERROR_POINTS * colour_distance(mixed, target) + (total - 1.0) * instance->gram_cost;
        if (rounded.cost < best.cost) best = rounded;
    }
    return best;
}

Status nnls_schedule(const Job *job, Builder *builder, Error *error) {
    (void)error;
    const Instance *instance = job->instance;
    int side = instance->side, cells = min_int(side * side, MOST_GRAMS);
    Walls walls = {.side = side};
    for (int place = 1; place < cells; place++)
        walls_toggle(&walls, grid_snake(side, place - 1), grid_snake(side, place));
    builder_start(builder, &walls);
    for (int t = 0; t < instance->target_count && !job_stopped(job); t++) {
        int affordable = builder_operations_left(builder) / builder_targets_left(builder) / 2;
        Rounded recipe = best_rounding(instance, instance->targets[t], min_int(cells, affordable));
        for (int i = 0; i < COUNT_OF(recipe.tubes); i++)
            for (int gram = 0; gram < recipe.grams[i]; gram++) builder_add(builder, 0, recipe.tubes[i]);
        builder_deliver(builder, 0);
        for (int gram = 1; gram < recipe.total; gram++) builder_discard(builder, 0);
        job_report(job, (t + 1.0) / instance->target_count);
    }
    return MIXPLAN_OK;
}
