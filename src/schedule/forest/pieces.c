#include "schedule/forest/pieces.h"

#include "base/error.h"
#include "base/maths.h"

#include <string.h>

/* As a set: empty if the source does not offer this size. */
static Cuts cut_of_size(const Source *source, int cells) {
    bool small = 2 * cells <= source->cells;
    int from_end = small ? cells : source->cells - cells;
    if (source->stride > 1 && from_end % source->stride) return 0;
    int steps = source->stride > 1 ? from_end / source->stride : from_end;
    return 1ull << (small ? steps : WHOLE - steps);
}

/* A node lies in the subtrees of its ancestors and its own, and outside every other subtree. */
static void find_cuts(Source *source, Cuts *containing) {
    const Node *nodes = source->nodes;
    const int cells = source->cells;
    Cuts outside[FOREST_CELLS + 1], ended[FOREST_CELLS + 1], later = 0, earlier = 0;
    memset(outside, 0, (size_t)cells * sizeof *outside);
    memset(ended, 0, (size_t)(cells + 1) * sizeof *ended);
    source->cuts = containing[0] = 1ull << WHOLE;
    for (int i = 1; i < cells; i++) {
        containing[i] = containing[nodes[i].parent] | cut_of_size(source, nodes[i].below);
        outside[i] = cut_of_size(source, cells - nodes[i].below);
        ended[i + nodes[i].below] |= outside[i];
        source->cuts |= containing[i] | outside[i];
    }
    for (int i = cells - 1; i > 0; i--) {
        containing[i] |= later;
        later |= outside[i];
    }
    containing[0] |= later;
    for (int i = 1; i < cells; i++) containing[i] |= earlier |= ended[i];
}

static void find_payable(Source *source) {
    source->payable[BOTH_PAY] = source->cuts;
    for (Cuts cuts = source->tree->served ? source->cuts & ~(1ull << WHOLE) : 0; cuts;) {
        int cut = take_bit(&cuts), cells = cut_cells(source, cut);
        source->payable[PIECE_PAYS] |= (Cuts)tree_can_pay(source->tree, cells) << cut;
        source->payable[REST_PAYS] |= (Cuts)tree_can_pay(source->tree, source->cells - cells) << cut;
    }
}

/* Adds the cuts of both sides of a detour. Returns false if no node gains one. */
static bool open_detour(Source *source, Cuts *containing, Parting detour) {
    int cells = parting_cells(source, detour);
    int first = min_int(detour.node, detour.twin), second = max_int(detour.node, detour.twin);
    int first_end = first + source->nodes[first].below, second_end = second + source->nodes[second].below;
    /* The nodes lie outside and inside by turns, in five runs. */
    const int ends[] = {first, min_int(first_end, second), max_int(second, min_int(first_end, second_end)),
                        max_int(first_end, second_end), source->cells};
    const Cuts sides[2] = {cut_of_size(source, source->cells - cells), cut_of_size(source, cells)};
    Cuts gained = 0;
    for (int run = 0, node = 0; run < COUNT_OF(ends) && sides[0]; run++)
        for (; node < ends[run]; node++) {
            gained |= sides[run % 2] & ~containing[node];
            containing[node] |= sides[run % 2];
        }
    source->cuts |= gained;
    return gained;
}

/* A raised wall inside the well would close a loop. Once it is rewired, each other wall of that loop parts the well in
 * a new way. */
static void follow_loop(Source *source, const Forest *forest, Cuts *containing, Parting *detours, int from, int to) {
    int16_t path[FOREST_CELLS];
    int length = forest_find_path(forest, source->nodes, from, to, path);
    for (int i = 1; i < length && source->detour_count < DETOURS_PER_CELL * source->cells; i++, source->tried++) {
        Parting detour = {path[i], path[0], source->nodes[from].cell, source->nodes[to].cell};
        if (open_detour(source, containing, detour)) detours[source->detour_count++] = detour;
    }
}

static void find_detours(Source *source, const Forest *forest, Cuts *containing, Parting *detours) {
    const Setting *setting = forest->setting;
    int16_t node_at[FOREST_CELLS];
    for (int node = 0; node < source->cells; node++) node_at[source->nodes[node].cell] = (int16_t)node;
    source->detours = detours;
    for (int node = 0; node < source->cells && source->tried < MOST_DETOURS_TRIED; node++) {
        int cell = source->nodes[node].cell;
        for (uint64_t ways = setting->ways[cell] & ~forest->open[cell] & (1 << WAY_RIGHT | 1 << WAY_DOWN); ways;) {
            int next = cell + setting->step[take_bit(&ways)];
            if (forest->tree_of[next] == forest->tree_of[cell])
                follow_loop(source, forest, containing, detours, node, node_at[next]);
        }
    }
}

void pieces_find(Source *source, const Forest *forest, Cuts *containing, Parting *detours) {
    find_cuts(source, containing);
    find_detours(source, forest, containing, detours);
    find_payable(source);
}
