#include "schedule/forest/pieces.h"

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
    Cuts outside[FOREST_CELLS + 1], ended[FOREST_CELLS + 1], later = 0, earlier = 0;
    memset(ended, 0, (size_t)(source->cells + 1) * sizeof *ended);
    source->cuts = containing[0] = 1ull << WHOLE;
    for (int i = 1; i < source->cells; i++) {
        containing[i] = containing[nodes[i].parent] | cut_of_size(source, nodes[i].below);
        outside[i] = cut_of_size(source, source->cells - nodes[i].below);
        ended[i + nodes[i].below] |= outside[i];
        source->cuts |= containing[i] | outside[i];
    }
    for (int i = source->cells - 1; i > 0; i--) {
        containing[i] |= later;
        later |= outside[i];
    }
    containing[0] |= later;
    for (int i = 1; i < source->cells; i++) containing[i] |= earlier |= ended[i];
}

static void find_payable(Source *source) {
    source->payable[BOTH_PAY] = source->cuts;
    for (Cuts cuts = source->tree->served ? source->cuts & ~(1ull << WHOLE) : 0; cuts;) {
        int cut = take_bit(&cuts), cells = cut_cells(source, cut);
        source->payable[PIECE_PAYS] |= (Cuts)tree_can_pay(source->tree, cells) << cut;
        source->payable[REST_PAYS] |= (Cuts)tree_can_pay(source->tree, source->cells - cells) << cut;
    }
}

/* Adds the cuts of both sides of a detour. */
static void open_detour(Source *source, Cuts *containing, Detour detour) {
    int cells = detour_cells(source, detour);
    const Cuts sides[2] = {cut_of_size(source, source->cells - cells), cut_of_size(source, cells)};
    source->cuts |= sides[0] | sides[1];
    for (int node = 0; node < source->cells; node++)
        containing[node] |= sides[choice_contains(source, (Choice){detour}, node)];
}

/* A raised wall inside the well would close a loop. Once it is rewired, each other wall of that loop parts the well in
 * a new way. */
static void follow_loop(Source *source, const Forest *forest, Cuts *containing, Detour *detours, int from, int to) {
    int16_t path[FOREST_CELLS];
    int length = forest_find_path(forest, source->nodes, from, to, path), known = source->detour_count;
    for (int i = 1; i < length && source->detour_count < DETOURS_PER_CELL * source->cells; i++) {
        Detour detour = {path[i], path[0], source->nodes[from].cell, source->nodes[to].cell};
        bool seen = false;
        for (int j = 0; j < known; j++) seen |= detours[j].node == detour.node && detours[j].twin == detour.twin;
        if (!seen) open_detour(source, containing, detours[source->detour_count++] = detour);
    }
}

static void find_detours(Source *source, const Forest *forest, Cuts *containing, Detour *detours) {
    const Setting *setting = forest->setting;
    int16_t node_at[FOREST_CELLS];
    for (int node = 0; node < source->cells; node++) node_at[source->nodes[node].cell] = (int16_t)node;
    source->detours = detours;
    for (int node = 0; node < source->cells; node++) {
        int cell = source->nodes[node].cell;
        for (uint64_t ways = setting->ways[cell] & ~forest->open[cell] & (1 << WAY_RIGHT | 1 << WAY_DOWN); ways;) {
            int next = cell + setting->step[take_bit(&ways)];
            if (forest->tree_of[next] == forest->tree_of[cell])
                follow_loop(source, forest, containing, detours, node, node_at[next]);
        }
    }
}

void pieces_find(Source *source, const Forest *forest, Cuts *containing, Detour *detours) {
    find_cuts(source, containing);
    find_detours(source, forest, containing, detours);
    find_payable(source);
}
