#include "schedule/forest/beam/clumping.h"

#include "base/maths.h"

enum { FEWEST_WELLS = 3 };

static const double LEAST_CONTRAST = 0.1, LEAST_LOSS = 0.01;

/* The same for each wall between the two. */
static double noisy_loss(const Setting *setting, const TreeWell *a, const TreeWell *b, uint64_t salt) {
    double contrast = symmetric_form(&setting->spread.inverse, colour_sub(a->colour, b->colour)) + LEAST_CONTRAST;
    Random random = random_stream(salt + a->stamp + b->stamp, 0);
    return (contrast * tree_mixed_grams(a, b) + LEAST_LOSS) * exp(setting->tuning.clump_noise * random_unit(&random));
}

static void merge_a_pair(Forest *forest, uint64_t salt) {
    Piece walls[FOREST_WALLS], chosen = {0};
    double least = INFINITY;
    for (int i = forest_list_borders(forest, walls); i-- > 0;) {
        double loss = noisy_loss(forest->setting, forest_tree_at(forest, walls[i].cell),
                                 forest_tree_at(forest, walls[i].beyond), salt);
        if (loss >= least) continue;
        least = loss;
        chosen = walls[i];
    }
    if (least < INFINITY) forest_merge(forest, chosen.cell, (Piece){chosen.beyond, NO_CELL});
}

void forest_clump(Forest *forest, Random *random) {
    int merges =
        min_int(1 + random_below(random, forest->setting->tuning.clump_merges), forest->ledger.wells - FEWEST_WELLS);
    for (; merges > 0 && forest->ledger.fractional; merges--) merge_a_pair(forest, random_next(random));
}
