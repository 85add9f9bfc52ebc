#include "schedule/forest/state/plain.h"

#include <assert.h>

/* Delivers the nearest well, as it is or with one gram more. Returns false if none has or can get a gram. */
static bool serve_from_one_well(Forest *forest) {
    const Setting *setting = forest->setting;
    Colour target = setting->instance->targets[ledger_turn(&forest->ledger, setting)];
    int cell = NO_CELL, tube = -1;
    double least = INFINITY;
    for (const TreeWell *tree = forest->tree; tree < forest->tree + forest->tree_count; tree++) {
        Colour stray = colour_scale(tree->grams, colour_sub(tree->colour, target));
        for (int k = -1; k < (tree_has_room(tree) ? setting->tubes : 0); k++) {
            if (k < 0 ? !tree_holds_a_gram(tree) : !ledger_may_buy(&forest->ledger, k)) continue;
            Colour sum = k < 0 ? stray : colour_add(stray, colour_sub(setting->tube[k], target));
            double squared_error = colour_dot(sum, sum) / square(tree->grams + (k >= 0));
            if (squared_error >= least) continue;
            least = squared_error;
            cell = tree->root;
            tube = k;
        }
    }
    if (tube >= 0) forest_add(forest, cell, tube);
    return cell != NO_CELL && forest_deliver(forest, cell);
}

/* Merges the fullest well with its fullest neighbour. */
static void gather(Forest *forest) {
    const Setting *setting = forest->setting;
    int held = 0, inner = NO_CELL, fullest = NO_CELL;
    for (int cell = 0; cell < setting->cells; cell++)
        if (forest_tree_at(forest, cell)->grams > forest_tree_at(forest, held)->grams) held = cell;
    for (int cell = 0; cell < setting->cells; cell++)
        for (uint64_t ways = forest->tree_of[cell] == forest->tree_of[held] ? setting->ways[cell] : 0; ways;) {
            int next = cell + setting->step[take_bit(&ways)];
            if (forest->tree_of[next] == forest->tree_of[held]) continue;
            if (fullest != NO_CELL && forest_tree_at(forest, next)->grams <= forest_tree_at(forest, fullest)->grams)
                continue;
            inner = cell;
            fullest = next;
        }
    if (fullest != NO_CELL) {
        forest_merge(forest, inner, fullest);
        return;
    }
    /* All paint is in one well, which the ledger says holds a gram: what it lacks is rounding. */
    assert(forest_tree_at(forest, held)->grams > 1 - 1e-6);
    forest->tree[forest->tree_of[held]].grams = 1;
}

void forest_serve_plainly(Forest *forest) {
    assert(forest->ledger.targets_left > 0 && ledger_free_operations(&forest->ledger) >= 0);
    while (!serve_from_one_well(forest)) gather(forest);
}
