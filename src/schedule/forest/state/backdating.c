/* Both passes replay only the walls, since they alone tell which cells share a well. */
#include "schedule/forest/state/backdating.h"

#include <string.h>

/* A wall that was never toggled has been down from the start. */
static size_t resolve_rewirings(Forest *first, Operation *operations, size_t count) {
    Forest forest;
    Operation *toggled_by[FOREST_WALLS] = {0}, *end = operations;
    forest_copy(&forest, first);
    for (size_t i = 0; i < count; i++, forest.recent_count = 0) {
        Operation operation = operations[i];
        if (operation.kind == REWIRING) {
            Piece old = forest_rewire(&forest, operation.cell, operation.other);
            Operation *merge = toggled_by[wall_between(old.cell, old.beyond)];
            toggled_by[wall_between(operation.cell, operation.other)] = merge;
            if (merge)
                *merge = (Operation){MIXPLAN_TOGGLE, operation.cell, operation.other};
            else
                forest_replay(first, operation);
            continue;
        }
        if (operation.kind != MIXPLAN_ADD && operation.kind != MIXPLAN_DELIVER) {
            forest_replay(&forest, operation);
            toggled_by[wall_between(operation.cell, operation.other)] = end;
        }
        *end++ = operation;
    }
    return (size_t)(end - operations);
}

static void resolve_cuts(const Forest *first, Operation *operations, size_t count) {
    Forest forest;
    size_t served_at[MOST_TREES] = {0};
    forest_copy(&forest, first);
    for (size_t i = 0; i < count; i++) {
        Operation operation = operations[i];
        if (operation.kind == MIXPLAN_DELIVER) served_at[forest.tree_of[operation.cell]] = i;
        if (operation.kind == MIXPLAN_DELIVER || operation.kind == MIXPLAN_ADD) continue;
        size_t at = served_at[forest.tree_of[operation.cell]];
        forest_replay(&forest, operation);
        if (operation.kind != BACKDATED_CUT) continue;
        memmove(&operations[at + 1], &operations[at], (i - at) * sizeof *operations);
        operations[at] = (Operation){MIXPLAN_TOGGLE, operation.cell, operation.other};
        operations[at + 1].cell = operation.cell;
        served_at[forest.tree_of[operation.cell]] = at;
        for (int tree = 0; tree < forest.tree_count; tree++) served_at[tree] += served_at[tree] >= at;
    }
}

size_t backdating_resolve(Forest *first, Operation *operations, size_t count) {
    count = resolve_rewirings(first, operations, count);
    resolve_cuts(first, operations, count);
    return count;
}
