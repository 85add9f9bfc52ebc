#include "schedule/forest/candidates/pieces.h"

#include "base/error.h"
#include "base/maths.h"

#include <string.h>

/* As a set: empty if the well does not offer this size. */
static SizeSet size_with_cells(const SurveyedWell *well, int cells) {
    bool small = 2 * cells <= well->cells;
    int from_end = small ? cells : well->cells - cells;
    if (well->stride > 1 && from_end % well->stride) return 0;
    int steps = well->stride > 1 ? from_end / well->stride : from_end;
    return 1ull << (small ? steps : WHOLE - steps);
}

/* A node lies in the subtrees of its ancestors and its own, and outside every other subtree. */
static void find_sizes(SurveyedWell *well, SizeSet *containing) {
    const TreeNode *nodes = well->nodes;
    const int cells = well->cells;
    SizeSet outside[FOREST_CELLS + 1], ended[FOREST_CELLS + 1], later = 0, earlier = 0;
    memset(outside, 0, (size_t)cells * sizeof *outside);
    memset(ended, 0, (size_t)(cells + 1) * sizeof *ended);
    well->sizes = containing[0] = 1ull << WHOLE;
    for (int i = 1; i < cells; i++) {
        containing[i] = containing[nodes[i].parent] | size_with_cells(well, nodes[i].below);
        outside[i] = size_with_cells(well, cells - nodes[i].below);
        ended[i + nodes[i].below] |= outside[i];
        well->sizes |= containing[i] | outside[i];
    }
    for (int i = cells - 1; i > 0; i--) {
        containing[i] |= later;
        later |= outside[i];
    }
    containing[0] |= later;
    for (int i = 1; i < cells; i++) containing[i] |= earlier |= ended[i];
}

static void find_payable(SurveyedWell *well) {
    well->payable[BOTH_PAY] = well->sizes;
    for (SizeSet sizes = well->tree->served ? well->sizes & ~(1ull << WHOLE) : 0; sizes;) {
        int size = take_bit(&sizes), cells = size_cells(well, size);
        well->payable[PIECE_PAYS] |= (SizeSet)tree_can_pay(well->tree, cells) << size;
        well->payable[REST_PAYS] |= (SizeSet)tree_can_pay(well->tree, well->cells - cells) << size;
    }
}

/* Say that a well is a path A - B - C, whose ends A and C lie side by side. Raising both of its walls, above the nodes
 * `first` and `second`, and lowering the one between A and C, sets B apart. This adds the sizes of both sides. */
static void open_detour(SurveyedWell *well, SizeSet *containing, int first, int second) {
    int first_end = first + well->nodes[first].below, second_end = second + well->nodes[second].below;
    int cells = well->nodes[first].below + (second < first_end ? -1 : 1) * well->nodes[second].below;
    /* The nodes lie outside and inside by turns, in five runs. */
    const int ends[] = {first, min_int(first_end, second), max_int(second, min_int(first_end, second_end)),
                        max_int(first_end, second_end), well->cells};
    const SizeSet sides[2] = {size_with_cells(well, well->cells - cells), size_with_cells(well, cells)};
    for (int run = 0, node = 0; run < COUNT_OF(ends) && sides[0]; run++)
        for (; node < ends[run]; node++) containing[node] |= sides[run % 2];
    well->sizes |= sides[0] | sides[1];
}

/* A raised wall inside the well would close a loop. Once it is rewired, each other wall of that loop splits the well in
 * a new way. */
static void follow_loop(SurveyedWell *well, const Forest *forest, SizeSet *containing, int from, int to) {
    int16_t path[FOREST_CELLS];
    int length = forest_find_path(forest, well->nodes, from, to, path);
    for (int i = 1; i < length; i++, well->tried++)
        open_detour(well, containing, min_int(path[0], path[i]), max_int(path[0], path[i]));
}

static void find_detours(SurveyedWell *well, const Forest *forest, SizeSet *containing) {
    const Setting *setting = forest->setting;
    int16_t node_at[FOREST_CELLS];
    for (int node = 0; node < well->cells; node++) node_at[well->nodes[node].cell] = (int16_t)node;
    for (int node = 0; node < well->cells && well->tried < setting->tuning.detours_tried; node++) {
        int cell = well->nodes[node].cell;
        for (uint64_t ways = setting->ways[cell] & ~forest->open[cell] & (1 << WAY_RIGHT | 1 << WAY_DOWN); ways;) {
            int next = cell + setting->step[take_bit(&ways)];
            if (forest->tree_of[next] == forest->tree_of[cell])
                follow_loop(well, forest, containing, node, node_at[next]);
        }
    }
}

void pieces_find(SurveyedWell *well, const Forest *forest, SizeSet *containing) {
    find_sizes(well, containing);
    find_detours(well, forest, containing);
    find_payable(well);
}
