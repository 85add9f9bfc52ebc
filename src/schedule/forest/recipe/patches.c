#include "schedule/forest/recipe/patches.h"

enum { PIECE, REST }; /* the sides of a cut */

void patches_start(PatchStore *store, const Forest *palette, int visits) {
    const Setting *setting = palette->setting;
    for (int cell = 0; !store->palette && cell < setting->cells; cell++) {
        Patch *single = &store->single[cell];
        single->size = 1;
        cells_put(&single->cells, cell);
        for (uint64_t ways = setting->ways[cell]; ways;)
            cells_put(&single->beside, cell + setting->step[take_bit(&ways)]);
    }
    store->palette = palette;
    store->count = 0;
    store->visits_left = visits;
}

static const Patch *make_patch(PatchStore *store, const Patch *a, const Patch *b, ForestWall wall) {
    if (store->count == MOST_PATCHES) return NULL;
    Patch *restrict both = &store->patch[store->count++];
    for (int i = 0; i < CELL_WORDS; i++) {
        both->cells.word[i] = a->cells.word[i] | b->cells.word[i];
        both->beside.word[i] = a->beside.word[i] | b->beside.word[i];
    }
    both->half[0] = a;
    both->half[1] = b;
    both->wall = wall;
    both->size = a->size + b->size;
    return both;
}

/* Makes the well's merges again. The top node of a patch stands for it. */
const Patch *patch_of_well(PatchStore *store, const TreeNode *nodes, const TreeMerge *merges) {
    const Patch *patch_at[FOREST_CELLS];
    patch_at[0] = &store->single[nodes->cell];
    for (int node = 1; node < nodes->below; node++) patch_at[node] = &store->single[nodes[node].cell];
    for (const TreeMerge *merge = merges; merge < merges + nodes->below - 1; merge++) {
        const TreeNode *node = &nodes[merge->node];
        patch_at[merge->top] = make_patch(store, patch_at[merge->top], patch_at[merge->node],
                                          (ForestWall){nodes[node->parent].cell, node->cell});
    }
    return patch_at[0];
}

/* Few branches leave the well like a path, and paths show the survey the most sizes. */
const Patch *patch_merge(PatchStore *store, const Patch *a, const Patch *b) {
    const Forest *palette = store->palette;
    ForestWall best = {0};
    int fewest = 2 * WAY_COUNT;
    for (int i = 0; i < CELL_WORDS; i++)
        for (uint64_t border = a->cells.word[i] & b->beside.word[i]; border;) {
            int cell = 64 * i + take_bit(&border);
            for (uint64_t ways = palette->setting->ways[cell]; ways;) {
                int next = cell + palette->setting->step[take_bit(&ways)];
                int branches = __builtin_popcount(palette->open[cell]) + __builtin_popcount(palette->open[next]);
                if (!cells_have(&b->cells, next) || branches > fewest) continue;
                best = (ForestWall){cell, next};
                fewest = branches;
            }
        }
    return make_patch(store, a, b, best);
}

static bool meets(const Patch *patch, const Needs *needs) {
    for (int i = 0; i < needs->count; i++)
        if (!cells_meet(&patch->cells, needs->set[i])) return false;
    return true;
}

/* What a side still needs once it has taken `outer`, which it must now touch. Returns false if that is too much. */
static bool needs_after(const Needs *needs, const Patch *outer, Needs *left) {
    left->count = 0;
    left->set[left->count++] = &outer->beside;
    for (int i = 0; i < needs->count; i++) {
        if (cells_meet(&outer->cells, needs->set[i])) continue;
        if (left->count == MOST_NEEDS) return false;
        left->set[left->count++] = needs->set[i];
    }
    return true;
}

/* Gives a side of the cut the other half of a merge. That is rewired if its wall leads to the wrong side. */
static bool attach(PatchStore *store, PatchCut *cut, int receiver, const Patch *outer, ForestWall wall) {
    const Patch **side = &cut->side[receiver];
    if (cells_have(&(*side)->cells, wall.cell) || cells_have(&(*side)->cells, wall.other))
        return (*side = make_patch(store, *side, outer, wall));
    if (cut->rewirings == MOST_REWIRINGS || !(*side = patch_merge(store, *side, outer))) return false;
    cut->rewired[cut->rewirings++] = (*side)->wall;
    return true;
}

/* Cuts between the patch's halves, if one has the size. Otherwise cuts within one half, and gives the other half to
 * the piece or to the rest. */
static bool cut_within(PatchStore *store, const Patch *patch, int cells, const Needs *const needs[2], PatchCut *cut) {
    if (store->visits_left-- <= 0) return false;
    for (int h = 0; h < 2; h++) {
        const Patch *piece = patch->half[h], *rest = patch->half[!h];
        if (piece->size != cells || !meets(piece, needs[PIECE]) || !meets(rest, needs[REST])) continue;
        ForestWall wall = patch->wall;
        *cut = (PatchCut){{piece, rest},
                          cells_have(&piece->cells, wall.cell) ? wall : (ForestWall){wall.other, wall.cell}};
        return true;
    }
    for (int h = 0; h < 2; h++)
        for (int receiver = PIECE; receiver <= REST; receiver++) {
            const Patch *inner = patch->half[h], *outer = patch->half[!h];
            int wanted = receiver == REST ? cells : cells - outer->size;
            Needs left;
            const Needs *next[2] = {needs[PIECE], needs[REST]};
            next[receiver] = &left;
            if (wanted > 0 && wanted < inner->size && meets(inner, needs[!receiver]) &&
                needs_after(needs[receiver], outer, &left) && cut_within(store, inner, wanted, next, cut))
                return attach(store, cut, receiver, outer, patch->wall);
        }
    return false;
}

bool patch_cut(PatchStore *store, const Patch *well, int cells, const Needs *needs, PatchCut *cut) {
    assert(cells > 0 && cells < well->size);
    return meets(well, needs) && cut_within(store, well, cells, (const Needs *[]){needs, &(Needs){.count = 0}}, cut);
}
