#include "schedule/forest/recipe/trimming.h"

enum { MOST_WALLS = 24, MOST_TRIM_OPTIONS = 16, MOST_CONTACTS = 64 };

/* A set of the raised walls between the two blends. */
typedef uint64_t ContactSet;

/* One of the four wells. */
typedef struct {
    const TreeNode *nodes;
    ContactSet *contacts; /* of each node's subtree */
    int cells;
} Half;

/* A raised wall between the halves of a blend. */
typedef struct {
    int node[2];
    float remoteness;
} InnerWall;

typedef struct {
    Trim trim;
    ContactSet contacts;
    float remoteness;
} TrimOption;

typedef struct {
    Half halves[2];
    InnerWall walls[MOST_WALLS];
    TrimOption options[MOST_TRIM_OPTIONS];
    int wall_count, option_count;
} BlendShape;

typedef struct {
    BlendShape blends[2];
    TreeNode nodes[FOREST_CELLS];
    ContactSet contacts[FOREST_CELLS];
    float remoteness[FOREST_CELLS];
    int16_t node_at[FOREST_CELLS]; /* within the cell's half */
    int contact_count;
} Trimming;

static void walk_halves(Trimming *trimming, const Forest *forest, const TrimWish wishes[2]) {
    for (int i = 0, used = 0; i < 4; i++) {
        int cell = wishes[i / 2].halves[i % 2];
        int cells =
            cell == NO_CELL ? 0 : forest_measure_remoteness(forest, cell, trimming->nodes + used, trimming->remoteness);
        trimming->blends[i / 2].halves[i % 2] = (Half){trimming->nodes + used, trimming->contacts + used, cells};
        for (int node = 0; node < cells; node++, used++) {
            trimming->node_at[trimming->nodes[used].cell] = (int16_t)node;
            trimming->contacts[used] = 0;
        }
    }
}

/* Notes a raised wall from a node of a half, if a later half lies beyond it. Halves are numbered 0 to 3. */
static void look_across(Trimming *trimming, int from, int node, int to, int next) {
    BlendShape *blend = &trimming->blends[from / 2];
    const Half *half = &blend->halves[from % 2];
    if (from / 2 == to / 2) {
        float remoteness = trimming->remoteness[half->nodes[node].cell] + trimming->remoteness[next];
        if (blend->wall_count < MOST_WALLS)
            blend->walls[blend->wall_count++] = (InnerWall){{node, trimming->node_at[next]}, remoteness};
    } else if (trimming->contact_count < MOST_CONTACTS) {
        ContactSet contact = 1ull << trimming->contact_count++;
        half->contacts[node] |= contact;
        trimming->blends[1].halves[to % 2].contacts[trimming->node_at[next]] |= contact;
    }
}

static void find_walls(Trimming *trimming, const Forest *forest) {
    uint8_t half_of[MOST_TREES] = {0};
    for (int i = 1; i < 4; i++) {
        const Half *half = &trimming->blends[i / 2].halves[i % 2];
        if (half->cells) half_of[forest->tree_of[half->nodes->cell]] = (uint8_t)i;
    }
    trimming->contact_count = trimming->blends[0].wall_count = trimming->blends[1].wall_count = 0;
    for (int from = 0; from < 4; from++) {
        Half *half = &trimming->blends[from / 2].halves[from % 2];
        for (int node = 0; node < half->cells && from < 3; node++) {
            int cell = half->nodes[node].cell;
            for (uint64_t ways = forest->setting->ways[cell] & ~forest->open[cell]; ways;) {
                int next = cell + forest->setting->step[take_bit(&ways)], to = half_of[forest->tree_of[next]];
                if (to > from) look_across(trimming, from, node, to, next);
            }
        }
        for (int node = half->cells - 1; node > 0; node--)
            half->contacts[half->nodes[node].parent] |= half->contacts[node];
    }
}

/* The wall that leaves the blend most like a path, of those that meet a half inside or outside a node's subtree. */
static const InnerWall *best_wall(const BlendShape *blend, int half, int node, bool inside) {
    const InnerWall *best = NULL;
    int end = node + blend->halves[half].nodes[node].below;
    for (const InnerWall *wall = blend->walls; wall < blend->walls + blend->wall_count; wall++)
        if ((wall->node[half] >= node && wall->node[half] < end) == inside &&
            (!best || wall->remoteness > best->remoteness))
            best = wall;
    return best;
}

/* The piece is a node's subtree or the rest of its half, with or without the other half. The root stands for the wall
 * itself, which is raised again once the paints have mixed. */
static void add_option(BlendShape *blend, int half, int node, bool subtree, bool with_other) {
    const Half *own = &blend->halves[half];
    bool single = !blend->halves[1].cells;
    static const InnerWall no_wall;
    const InnerWall *wall = single ? &no_wall : best_wall(blend, half, node, !node || subtree == with_other);
    if (!wall || blend->option_count == MOST_TRIM_OPTIONS) return;
    TrimOption option = {.contacts = subtree ? own->contacts[node] : own->contacts[0] & ~own->contacts[node],
                         .remoteness = wall->remoteness};
    if (with_other) option.contacts |= blend->halves[!half].contacts[0];
    for (int i = 0; i < 2 - single; i++) option.trim.wall[i] = blend->halves[i].nodes[wall->node[i]].cell;
    int16_t ends[2] = {option.trim.wall[half], with_other || single ? (int16_t)NO_CELL : option.trim.wall[!half]};
    if (node) {
        ends[0] = own->nodes[node].cell;
        ends[1] = own->nodes[own->nodes[node].parent].cell;
    }
    option.trim.cell = ends[!subtree];
    option.trim.beyond = ends[subtree];
    blend->options[blend->option_count++] = option;
}

static void list_options(BlendShape *blend, int cells) {
    int halves = blend->halves[1].cells ? 2 : 1;
    blend->option_count = 0;
    for (int half = 0; half < halves; half++)
        for (int with_other = 0; with_other < halves; with_other++) {
            const Half *own = &blend->halves[half];
            int wanted = cells - with_other * blend->halves[!half].cells;
            for (int node = 0; node < own->cells && wanted > 0 && wanted <= own->cells; node++) {
                if (own->nodes[node].below == wanted) add_option(blend, half, node, true, with_other);
                if (own->cells - own->nodes[node].below == wanted) add_option(blend, half, node, false, with_other);
            }
        }
}

bool trims_find(const Forest *forest, const TrimWish wishes[2], Trim trims[2]) {
    Trimming trimming;
    BlendShape *first = &trimming.blends[0], *second = &trimming.blends[1];
    walk_halves(&trimming, forest, wishes);
    find_walls(&trimming, forest);
    for (int i = 0; i < 2; i++) list_options(&trimming.blends[i], wishes[i].cells);
    bool alone = !second->halves->cells;
    if (alone) second->options[second->option_count++] = (TrimOption){0};
    float most = -INFINITY;
    for (const TrimOption *a = first->options; a < first->options + first->option_count; a++)
        for (const TrimOption *b = second->options; b < second->options + second->option_count; b++) {
            if (!(alone || a->contacts & b->contacts) || a->remoteness + b->remoteness <= most) continue;
            most = a->remoteness + b->remoteness;
            trims[0] = a->trim;
            trims[1] = b->trim;
        }
    return most > -INFINITY;
}
