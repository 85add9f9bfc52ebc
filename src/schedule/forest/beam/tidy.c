#include "schedule/forest/beam/tidy.h"

#include "base/maths.h"

typedef struct {
    bool possible;
    Piece where;
    Tally change;
} TidyMove;

static TidyMove cheapest_merge(const Forest *forest, const Forecast *forecast, const TreeWell *kept_apart) {
    const Setting *setting = forest->setting;
    double per_cell = 2 * setting->tuning.even_cells * square(forecast->wells / setting->cells);
    double per_gram = 2 * setting->tuning.even_grams * square(forecast->wells / forecast->stock), least = INFINITY;
    TidyMove move = {0};
    ForestWall walls[FOREST_WALLS];
    for (const ForestWall *wall = walls, *end = walls + forest_list_contacts(forest, walls); wall < end; wall++) {
        const TreeWell *a = forest_tree_at(forest, wall->cell), *b = forest_tree_at(forest, wall->other);
        double loss = per_cell * a->cells * b->cells + per_gram * a->grams * b->grams;
        if (loss >= least || a == kept_apart || b == kept_apart) continue;
        loss += symmetric_form(&forecast->variety, colour_sub(a->colour, b->colour)) * tree_mixed_grams(a, b);
        if (loss >= least) continue;
        least = loss;
        move = (TidyMove){.possible = true, .where = {wall->cell, wall->other}};
    }
    if (!move.possible) return move;
    TreeWell both = *forest_tree_at(forest, move.where.cell);
    tally_count(&move.change, forecast, &both, -1);
    tally_count(&move.change, forecast, forest_tree_at(forest, move.where.beyond), -1);
    tree_absorb(&both, forest_tree_at(forest, move.where.beyond));
    tally_count(&move.change, forecast, &both, 1);
    return move;
}

static TidyMove halving(const Forest *forest, const Forecast *forecast, const TreeWell *tree) {
    TidyMove move = {.possible = tree->cells > 1 && ledger_cuts_left(&forest->ledger) > 0 &&
                                 forest->ledger.wells < MOST_TREES / 2};
    if (!move.possible) return move;
    TreeNode nodes[FOREST_CELLS];
    int cells = forest_walk(forest, (Piece){tree->root, NO_CELL}, nodes), half = 1;
    for (int i = 2; i < cells; i++)
        if (fabs(nodes[i].below - cells / 2.0) < fabs(nodes[half].below - cells / 2.0)) half = i;
    move.where = (Piece){nodes[half].cell, nodes[nodes[half].parent].cell};
    TreeWell rest = *tree, piece = tree_split(&rest, nodes[half].below, BOTH_PAY);
    tally_count(&move.change, forecast, tree, -1);
    tally_count(&move.change, forecast, &rest, 1);
    tally_count(&move.change, forecast, &piece, 1);
    return move;
}

bool forest_tidy(Forest *forest, Tally *tally, const Forecast *forecast) {
    const TreeWell *largest = forest->tree;
    for (const TreeWell *tree = forest->tree; tree < forest->tree + forest->tree_count; tree++)
        if (tree->cells > largest->cells) largest = tree;
    TidyMove merge = cheapest_merge(forest, forecast, largest), cut = halving(forest, forecast, largest);
    const Tally before = *tally;
    double best = INFINITY;
    int best_merges = 0, best_cuts = 0;
    for (int merges = 0; merges <= merge.possible; merges++)
        for (int cuts = 0; cuts <= cut.possible; cuts++) {
            ForestLedger ledger = forest->ledger;
            Tally after = merges ? tally_sum(&before, &merge.change) : before;
            if (cuts) after = tally_sum(&after, &cut.change);
            ledger_toggle(&ledger, cuts, merges);
            double rank = forecast_rank(forecast, &ledger, &after);
            if (rank >= best || ledger_free_operations(&ledger) < 0) continue;
            best = rank;
            best_merges = merges;
            best_cuts = cuts;
            *tally = after;
        }
    if (best_merges) forest_merge(forest, merge.where.cell, merge.where.beyond);
    if (best_cuts) forest_cut(forest, cut.where, BOTH_PAY);
    return best_merges || best_cuts;
}
