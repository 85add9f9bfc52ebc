#include "schedule/forest/recipe/placing.h"

#include "schedule/forest/recipe/moves.h"
#include "schedule/forest/tuning/work.h"

typedef struct {
    Moves moves;
    PatchStore *store;
    const Patch *well[MOST_MOVED_WELLS]; /* as they are before the move that is being placed */
    PlacedRecipe *placed;
} Placing;

/* What the piece of a cut must touch, and the cells of it that may be of any use. Wells that are yet to be cut count as
 * whole, so the needs are necessary but not enough. */
typedef struct {
    Needs needs;
    CellSet useful, beside[MOST_MERGES];
} PieceNeeds;

static void find_needs(const Placing *placing, int at, PieceNeeds *wanted) {
    const Move *move = &placing->moves.move[at], *end = placing->moves.move + placing->moves.count;
    /* Each later well as a set of the present ones. */
    uint32_t made_of[MOST_MOVED_WELLS], piece = 1u << move->well;
    for (int i = 0; i < placing->moves.wells; i++) made_of[i] = 1u << i;
    made_of[move->other] = 0;
    wanted->needs.count = 0;
    wanted->useful = (CellSet){{0}};
    while (++move < end) {
        uint32_t *own = &made_of[move->well], *other = &made_of[move->other];
        if (move->kind == MOVE_CUT) *other = *own;
        if (move->kind != MOVE_MERGE) continue;
        uint32_t piece_side = *own & piece ? *own : *other, other_side = *own & piece ? *other : *own;
        *own |= *other;
        if (!(piece_side & piece) || !other_side || other_side & piece_side) continue;
        CellSet *beside = &wanted->beside[wanted->needs.count];
        *beside = (CellSet){{0}};
        for (uint64_t set = other_side; set;) cells_include(beside, &placing->well[take_bit(&set)]->beside);
        cells_include(&wanted->useful, beside);
        bool touched = false;
        for (uint64_t set = piece_side & ~piece; set;)
            touched |= cells_meet(&placing->well[take_bit(&set)]->cells, beside);
        if (!touched) wanted->needs.set[wanted->needs.count++] = beside;
    }
}

/* Returns false if there is no room. */
static bool put(PlacedRecipe *placed, int kind, int cell, int other) {
    if (placed->count == MOST_PLACED_OPERATIONS) return false;
    placed->operation[placed->count++] = (Operation){(uint16_t)kind, (uint16_t)cell, (uint16_t)other};
    return true;
}

static bool put_cut(PlacedRecipe *placed, const PatchCut *cut, Payer payer) {
    for (int i = 0; i < cut->rewirings; i++) put(placed, REWIRING, cut->rewired[i].cell, cut->rewired[i].other);
    if (payer == REST_PAYS) return put(placed, BACKDATED_CUT, cut->wall.other, cut->wall.cell);
    return put(placed, payer == PIECE_PAYS ? BACKDATED_CUT : MIXPLAN_TOGGLE, cut->wall.cell, cut->wall.other);
}

static bool place(Placing *placing, int at);

/* Each further piece must reach a useful cell that none before it did. */
static bool place_cut(Placing *placing, int at) {
    Move move = placing->moves.move[at];
    const Patch *well = placing->well[move.well];
    int patches = placing->store->count, operations = placing->placed->count;
    PieceNeeds wanted;
    PatchCut cut;
    find_needs(placing, at, &wanted);
    for (int tries = 0; patch_cut(placing->store, well, move.cells, &wanted.needs, &cut); tries++) {
        placing->well[move.well] = cut.side[0];
        placing->well[move.other] = cut.side[1];
        if (put_cut(placing->placed, &cut, move.payer) && place(placing, at + 1)) return true;
        if (!tries) wanted.needs.set[wanted.needs.count++] = &wanted.useful;
        cells_exclude(&wanted.useful, &cut.side[0]->cells);
        placing->store->count = patches;
        placing->placed->count = operations;
    }
    placing->well[move.well] = well;
    return false;
}

static bool place_merge(Placing *placing, int at) {
    Move move = placing->moves.move[at];
    const Patch *well = placing->well[move.well], *other = placing->well[move.other];
    const Patch *both = patches_touch(well, other) ? patch_merge(placing->store, well, other) : NULL;
    placing->well[move.well] = both;
    if (both && put(placing->placed, MIXPLAN_TOGGLE, both->wall.cell, both->wall.other) && place(placing, at + 1))
        return true;
    placing->well[move.well] = well;
    return false;
}

/* Places the moves from this one on. After a failure the wells are as they were. */
static bool place(Placing *placing, int at) {
    const Moves *moves = &placing->moves;
    if (at == moves->count)
        return put(placing->placed, MIXPLAN_DELIVER, cells_first(&placing->well[moves->mixture]->cells), 0);
    Move move = moves->move[at];
    if (move.kind == MOVE_CUT) return place_cut(placing, at);
    if (move.kind == MOVE_MERGE) return place_merge(placing, at);
    return put(placing->placed, MIXPLAN_ADD, cells_first(&placing->well[move.well]->cells), move.tube) &&
           place(placing, at + 1);
}

bool recipe_place(const ForestRecipe *recipe, const Survey *survey, const Forest *palette, PatchStore *store,
                  PlacedRecipe *placed, double *work) {
    Placing placing = {.store = store, .placed = placed};
    int visits = palette->setting->tuning.placing_visits;
    moves_of(recipe, survey, &placing.moves);
    patches_start(store, palette, visits);
    for (int i = 0; i < placing.moves.sources; i++)
        placing.well[i] = patch_of_well(store, placing.moves.source[i]->nodes, placing.moves.source[i]->merges);
    *work = WORK_PER_PLACING + WORK_PER_PATCH * store->count;
    placed->count = 0;
    bool found = place(&placing, 0);
    *work += WORK_PER_VISIT * (visits - store->visits_left);
    return found;
}

bool recipe_play(const PlacedRecipe *placed, Forest *forest) {
    for (int i = 0; i < placed->count; i++)
        if (!forest_play(forest, placed->operation[i])) return false;
    return true;
}
