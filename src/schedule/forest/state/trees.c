#include "schedule/forest/state/trees.h"

#include "base/maths.h"
#include "base/random.h"

#include <assert.h>
#include <stddef.h>
#include <string.h>

static TreeWell *tree_at(Forest *forest, int cell) { return &forest->tree[forest->tree_of[cell]]; }

static uint64_t restamp(uint64_t stamp, uint64_t event) { return random_stream(stamp, event).state; }

static uint64_t event_of(Operation operation) {
    return (uint64_t)operation.kind << 32 | (uint64_t)operation.cell << 16 | operation.other;
}

/* Returns the operation as a number, for stamps. */
static uint64_t record(Forest *forest, int kind, int cell, int other) {
    Operation operation = {(uint16_t)kind, (uint16_t)cell, (uint16_t)other};
    assert(forest->recent_count < MOST_RECENT);
    forest->recent[forest->recent_count++] = operation;
    return event_of(operation);
}

static void flip_wall(Forest *forest, int cell, int other) {
    assert(grid_way(forest->setting->side, cell, other) >= 0);
    int way = grid_way(forest->setting->side, cell, other) & 3;
    forest->open[cell] ^= (uint8_t)(1 << way);
    forest->open[other] ^= (uint8_t)(1 << (way ^ 2));
}

static void lower_wall(Forest *forest, int cell, int other) {
    flip_wall(forest, cell, other);
    forest->lowered_at[wall_between(cell, other)] = forest->lowerings++;
}

static void start_empty(Forest *forest, const Setting *setting, int wells) {
    const Instance *instance = setting->instance;
    memset(forest, 0, sizeof *forest);
    forest->setting = setting;
    forest->tree_count = wells;
    forest->ledger = (ForestLedger){.targets_left = instance->target_count,
                                    .operations_left = instance->operation_limit,
                                    .purchases_left = instance->target_count,
                                    .wells = wells};
}

/* The place on the snake at which a well ends. Wells of equal size with equal paint would offer the same pieces, so
 * each end is moved by a fixed pseudo-random amount, which leaves every well a cell. */
static int well_end(const Setting *setting, int wells, int index) {
    const double golden_fraction = 0.618034;
    int even = (index + 1) * setting->cells / wells, room = setting->cells / wells - 1;
    double shift = fmod(square(index + 1) * golden_fraction, 1) - 0.5;
    return index + 1 < wells ? even + (int)lround(shift * room * setting->tuning.first_size_spread) : setting->cells;
}

void forest_lay_out(Forest *forest, const Setting *setting, int wells) {
    start_empty(forest, setting, wells);
    for (int place = 0, index = 0; place < setting->cells; place++) {
        int cell = grid_snake(setting->side, place);
        index += place >= well_end(setting, wells, index);
        TreeWell *tree = &forest->tree[index];
        if (tree->cells++) lower_wall(forest, tree->root, cell);
        tree->root = (int16_t)cell;
        tree->stamp = restamp(0, (uint64_t)index);
        forest->tree_of[cell] = (uint8_t)index;
    }
}

/* Adds the well at `root`, breadth first. Returns false if it has a loop. */
static bool grow_tree(Forest *forest, const Walls *walls, int root, bool *reached) {
    int index = forest->tree_count++, queue[FOREST_CELLS] = {root}, cells = 1;
    reached[root] = true;
    for (int i = 0; i < cells; i++) {
        int cell = queue[i];
        forest->tree_of[cell] = (uint8_t)index;
        for (uint64_t ways = walls->open[cell] & ~forest->open[cell]; ways;) {
            int next = cell + forest->setting->step[take_bit(&ways)];
            if (reached[next]) return false;
            reached[next] = true;
            lower_wall(forest, cell, next);
            queue[cells++] = next;
        }
    }
    forest->tree[index] = (TreeWell){.stamp = restamp(0, (uint64_t)index), .cells = cells, .root = (int16_t)root};
    forest->ledger.wells++;
    return true;
}

bool forest_lay_out_as(Forest *forest, const Setting *setting, const Walls *walls) {
    bool reached[FOREST_CELLS] = {false};
    start_empty(forest, setting, 0);
    for (int cell = 0; cell < setting->cells; cell++)
        if (!reached[cell] && (forest->tree_count == MOST_TREES || !grow_tree(forest, walls, cell, reached)))
            return false;
    return true;
}

void forest_copy(Forest *to, const Forest *from) {
    memcpy(to, from, offsetof(Forest, lowered_at) + 2 * (size_t)from->setting->cells * sizeof(int));
    memcpy(to->tree, from->tree, (size_t)from->tree_count * sizeof(TreeWell));
    memcpy(to->recent, from->recent, (size_t)from->recent_count * sizeof(Operation));
}

int forest_list_contacts(const Forest *forest, ForestWall walls[FOREST_WALLS]) {
    int side = forest->setting->side, count = 0;
    for (int line = 0; line < side; line++)
        for (int i = 0; i + 1 < side; i++) {
            int across = line * side + i, down = i * side + line;
            walls[count] = (ForestWall){across, across + 1};
            count += forest->tree_of[across] != forest->tree_of[across + 1];
            walls[count] = (ForestWall){down, down + side};
            count += forest->tree_of[down] != forest->tree_of[down + side];
        }
    return count;
}

/* Names the wells of each of the first cells and of the one `step` farther, in either order, by a number below
 * `tree_count` squared. */
static void name_pairs(const Forest *forest, int count, int step, uint16_t *restrict pairs) {
    const uint8_t *own = forest->tree_of, *other = own + step;
    uint16_t trees = (uint16_t)forest->tree_count;
    for (int i = 0; i < count; i++)
        pairs[i] = (uint16_t)(min_int(own[i], other[i]) * trees + max_int(own[i], other[i]));
}

int forest_count_borders(const Forest *forest) {
    int side = forest->setting->side, cells = forest->setting->cells, trees = forest->tree_count;
    uint16_t pairs[FOREST_WALLS] = {0}, count = 0;
    uint8_t seen[MOST_TREES * MOST_TREES];
    name_pairs(forest, cells - 1, 1, pairs);
    for (int last = side - 1; last < cells; last += side) pairs[last] = 0; /* of a row */
    name_pairs(forest, cells - side, side, pairs + cells);
    memset(seen, 0, (size_t)trees * (size_t)trees);
    for (int i = 0; i < 2 * cells - side; i++) seen[pairs[i]] = 1;
    for (int tree = 0; tree < trees; tree++) seen[tree * trees + tree] = 0;
    for (int i = 0; i < trees * trees; i++) count += seen[i];
    return count;
}

int forest_list_paint(const Forest *forest, Colour *colours, double *grams) {
    int count = 0;
    for (const TreeWell *tree = forest->tree; tree < forest->tree + forest->tree_count; tree++) {
        if (tree->grams < 1e-12) continue;
        colours[count] = tree->colour;
        grams[count++] = tree->grams;
    }
    return count;
}

/* Wells are mostly paths, so it goes straight on, and only the branches wait. */
int forest_walk(const Forest *forest, Piece piece, TreeNode *nodes) {
    struct {
        int16_t node, ways;
    } pending[FOREST_CELLS];
    const int *step = forest->setting->step;
    int count = 0, waiting = 0, cell = piece.cell, parent = -1;
    uint64_t back = piece.beyond == NO_CELL ? 0 : 1u << (grid_way(forest->setting->side, cell, piece.beyond) & 3);
    for (;;) {
        uint64_t ways = forest->open[cell] & ~back;
        nodes[count] = (TreeNode){(int16_t)cell, (int16_t)parent, 1};
        parent = count++;
        if (!ways) {
            if (!waiting--) break;
            parent = pending[waiting].node;
            ways = (uint64_t)pending[waiting].ways;
            cell = nodes[parent].cell;
        }
        int way = take_bit(&ways);
        pending[waiting].node = (int16_t)parent;
        pending[waiting].ways = (int16_t)ways;
        waiting += ways != 0;
        cell += step[way];
        back = 1u << (way ^ 2);
    }
    for (int i = count - 1; i > 0; i--) nodes[nodes[i].parent].below += nodes[i].below;
    return count;
}

void forest_list_merges(const Forest *forest, const TreeNode *nodes, TreeMerge *merges) {
    int times[FOREST_CELLS], count = nodes->below - 1;
    int16_t above[FOREST_CELLS];
    above[0] = 0;
    for (int node = 1; node <= count; node++) {
        int time = forest->lowered_at[wall_between(nodes[node].cell, nodes[nodes[node].parent].cell)], at = node - 1;
        for (; at > 0 && times[at - 1] > time; at--) {
            times[at] = times[at - 1];
            merges[at] = merges[at - 1];
        }
        times[at] = time;
        merges[at].node = above[node] = (int16_t)node;
    }
    for (TreeMerge *merge = merges; merge < merges + count; merge++) {
        int16_t top = nodes[merge->node].parent;
        while (above[top] != top) top = above[top] = above[above[top]];
        merge->top = above[merge->node] = top;
    }
}

bool forest_add(Forest *forest, int cell, int tube) {
    TreeWell *tree = tree_at(forest, cell);
    if (!tree_has_room(tree) || !ledger_may_buy(&forest->ledger, tube)) return false;
    tree_pour(tree, 1, forest->setting->tube[tube]);
    tree->stamp = restamp(tree->stamp, record(forest, MIXPLAN_ADD, cell, tube));
    ledger_buy(&forest->ledger, tube);
    return true;
}

bool forest_deliver(Forest *forest, int cell) {
    TreeWell *tree = tree_at(forest, cell);
    if (!tree_holds_a_gram(tree)) return false;
    Colour target = forest->setting->instance->targets[ledger_turn(&forest->ledger, forest->setting)];
    tree_serve(tree);
    tree->stamp = restamp(tree->stamp, record(forest, MIXPLAN_DELIVER, cell, 0));
    ledger_deliver(&forest->ledger, colour_sub(tree->colour, target));
    return true;
}

void forest_cut(Forest *forest, Piece piece, Payer payer) {
    if (payer == REST_PAYS) {
        piece = (Piece){piece.beyond, piece.cell};
        payer = PIECE_PAYS;
    }
    TreeNode nodes[FOREST_CELLS];
    int cells = forest_walk(forest, piece, nodes), index = 0;
    while (index < forest->tree_count && forest->tree[index].cells) index++;
    assert(index < MOST_TREES && forest->tree_of[piece.cell] == forest->tree_of[piece.beyond]);
    forest->tree_count += index == forest->tree_count;
    TreeWell *rest = tree_at(forest, piece.cell), *side = &forest->tree[index];
    *side = tree_split(rest, cells, payer);
    side->root = (int16_t)piece.cell;
    rest->root = (int16_t)piece.beyond;
    int kind = payer == BOTH_PAY ? MIXPLAN_TOGGLE : BACKDATED_CUT;
    side->stamp = restamp(rest->stamp, record(forest, kind, piece.cell, piece.beyond));
    rest->stamp = ~side->stamp;
    for (int i = 0; i < cells; i++) forest->tree_of[nodes[i].cell] = (uint8_t)index;
    flip_wall(forest, piece.cell, piece.beyond);
    ledger_toggle(&forest->ledger, 1, 0);
}

void forest_merge(Forest *forest, int cell, int other) {
    TreeNode nodes[FOREST_CELLS];
    TreeWell *kept = tree_at(forest, cell), *gone = tree_at(forest, other);
    assert(kept != gone); /* or the well would have a loop */
    for (int i = forest_walk(forest, (Piece){other, NO_CELL}, nodes); i-- > 0;)
        forest->tree_of[nodes[i].cell] = forest->tree_of[cell];
    tree_absorb(kept, gone);
    kept->stamp = restamp(kept->stamp + 3 * gone->stamp, record(forest, MIXPLAN_TOGGLE, cell, other));
    *gone = (TreeWell){0};
    lower_wall(forest, cell, other);
    ledger_toggle(&forest->ledger, 0, 1);
}

int forest_find_path(const Forest *forest, const TreeNode *nodes, int from, int to, int16_t *path) {
    int count = 0, latest = -1;
    do {
        int *later = from > to ? &from : &to, node = *later;
        *later = nodes[node].parent;
        int time = forest->lowered_at[wall_between(nodes[node].cell, nodes[*later].cell)];
        path[count] = (int16_t)node;
        if (time > latest) {
            path[count] = path[0];
            path[0] = (int16_t)node;
            latest = time;
        }
        count++;
    } while (from != to);
    return count;
}

Piece forest_rewire(Forest *forest, int cell, int other) {
    assert(forest->tree_of[cell] == forest->tree_of[other]);
    TreeNode nodes[FOREST_CELLS];
    int16_t path[FOREST_CELLS];
    int end = forest_walk(forest, (Piece){cell, NO_CELL}, nodes) - 1;
    while (nodes[end].cell != other) end--;
    forest_find_path(forest, nodes, 0, end, path);
    Piece old = {nodes[path[0]].cell, nodes[nodes[path[0]].parent].cell};
    flip_wall(forest, old.cell, old.beyond);
    flip_wall(forest, cell, other);
    forest->lowered_at[wall_between(cell, other)] = forest->lowered_at[wall_between(old.cell, old.beyond)];
    TreeWell *tree = tree_at(forest, cell);
    tree->stamp = restamp(tree->stamp, record(forest, REWIRING, cell, other));
    return old;
}

bool forest_is_consistent(const Forest *forest) {
    const ForestLedger *ledger = &forest->ledger;
    int wells = 0, cells = 0, planned = 0;
    double grams = 0;
    for (const TreeWell *tree = forest->tree; tree < forest->tree + forest->tree_count; tree++) {
        if (tree->cells && (forest_tree_at(forest, tree->root) != tree || tree->grams > tree->cells + 1e-6))
            return false;
        wells += tree->cells > 0;
        cells += tree->cells;
        grams += tree->grams;
    }
    for (int k = 0; k < forest->setting->tubes; k++) planned += ledger->to_buy[k];
    return wells == ledger->wells && cells == forest->setting->cells && fabs(grams - ledger_stock(ledger)) < 1e-3 &&
           (!ledger->planned || planned == ledger->purchases_left) && ledger_free_operations(ledger) >= 0;
}

bool forest_play(Forest *forest, Operation operation) {
    if (operation.kind == MIXPLAN_ADD) return forest_add(forest, operation.cell, operation.other);
    if (operation.kind == MIXPLAN_DELIVER) return forest_deliver(forest, operation.cell);
    if (operation.kind == REWIRING) {
        forest_rewire(forest, operation.cell, operation.other);
    } else if (forest->tree_of[operation.cell] == forest->tree_of[operation.other]) {
        forest_cut(forest, (Piece){operation.cell, operation.other},
                   operation.kind == BACKDATED_CUT ? PIECE_PAYS : BOTH_PAY);
    } else {
        forest_merge(forest, operation.cell, operation.other);
    }
    return true;
}

void forest_replay(Forest *forest, Operation operation) {
    forest_play(forest, operation);
    forest->recent_count = 0;
}
