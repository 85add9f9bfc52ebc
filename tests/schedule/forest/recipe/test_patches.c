#include "schedule/forest/fixture.h"
#include "schedule/forest/recipe/patches.h"

enum { SIDE = 6, CELLS = SIDE * SIDE, MANY_VISITS = 1000000 };

static const Patch *open_well(PatchStore *store, const Forest *forest, int cell) {
    TreeNode nodes[FOREST_CELLS];
    TreeMerge merges[FOREST_CELLS];
    forest_walk(forest, (Piece){cell, NO_CELL}, nodes);
    forest_list_merges(forest, nodes, merges);
    patches_start(store, forest, MANY_VISITS);
    return patch_of_well(store, nodes, merges);
}

/* Notes, for each cell of the well, the sizes of the pieces that have it. */
static void note_pieces(const Forest *forest, int cell, uint64_t sizes[CELLS]) {
    TreeNode whole[FOREST_CELLS], nodes[FOREST_CELLS];
    for (int i = 2, end = 2 * forest_walk(forest, (Piece){cell, NO_CELL}, whole); i < end; i++) {
        int ends[2] = {whole[i / 2].cell, whole[whole[i / 2].parent].cell};
        int cells = forest_walk(forest, (Piece){ends[i % 2], ends[!(i % 2)]}, nodes);
        for (int n = 0; n < cells; n++) sizes[nodes[n].cell] |= 1ull << cells;
    }
}

/* The same along a long walk of random rewirings. */
static void note_rewired_pieces(Fixture *fixture, int cell, uint64_t sizes[CELLS]) {
    Forest forest;
    forest_copy(&forest, &fixture->forest);
    for (int step = 0; step < 3000; step++, forest.recent_count = 0) {
        int at = random_below(&fixture->random, CELLS), way = random_below(&fixture->random, WAY_COUNT);
        if (is_inner_wall(&forest, at, way)) forest_rewire(&forest, at, at + fixture->setting.step[way]);
        note_pieces(&forest, cell, sizes);
    }
}

static void check_playable(const Forest *palette, const PatchCut *cut) {
    Forest forest;
    forest_copy(&forest, palette);
    for (int i = 0; i < cut->rewirings; i++) forest_rewire(&forest, cut->rewired[i].cell, cut->rewired[i].other);
    assert_true(forest.open[cut->wall.cell] >> (grid_way(SIDE, cut->wall.cell, cut->wall.other) & 3) & 1);
    forest_cut(&forest, (Piece){cut->wall.cell, cut->wall.other}, BOTH_PAY);
    for (int cell = 0; cell < CELLS; cell++) {
        assert_int_equal(cells_have(&cut->side[0]->cells, cell),
                         forest.tree_of[cell] == forest.tree_of[cut->wall.cell]);
        assert_int_equal(cells_have(&cut->side[1]->cells, cell),
                         forest.tree_of[cell] == forest.tree_of[cut->wall.other]);
    }
}

/* Returns the number of pieces that took more than one rewiring. */
static int check_cell(PatchStore *store, const Forest *forest, int cell, uint64_t known_sizes) {
    CellSet wanted = {{0}};
    cells_put(&wanted, cell);
    int intricate = 0;
    for (int cells = 1; cells < forest_tree_at(forest, cell)->cells; cells++) {
        PatchCut cut;
        if (!patch_cut(store, open_well(store, forest, cell), cells, &(Needs){{&wanted}, 1}, &cut)) {
            assert_false(known_sizes >> cells & 1);
            continue;
        }
        assert_int_equal(cut.side[0]->size, cells);
        assert_true(cells_have(&cut.side[0]->cells, cell));
        check_playable(forest, &cut);
        intricate += cut.rewirings > 1;
    }
    return intricate;
}

TEST(every_piece_that_rewirings_allow_is_found_and_can_be_cut) {
    PatchStore *store = calloc(1, sizeof *store);
    expect(store, "out of memory");
    int intricate = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        Fixture *fixture = fixture_open(seed, SIDE, 100, 3, 5 * (int)seed);
        uint64_t sizes[CELLS] = {0};
        for (int tree = 0; tree < fixture->forest.tree_count; tree++)
            if (fixture->forest.tree[tree].cells) note_rewired_pieces(fixture, fixture->forest.tree[tree].root, sizes);
        for (int cell = 0; cell < CELLS; cell++) intricate += check_cell(store, &fixture->forest, cell, sizes[cell]);
        fixture_close(fixture);
    }
    assert_true(intricate > 20);
    free(store);
}

TEST(a_search_for_a_piece_stops_when_its_visits_run_out) {
    PatchStore *store = calloc(1, sizeof *store);
    expect(store, "out of memory");
    Fixture *fixture = fixture_open(1, SIDE, 100, 1, 0);
    const Patch *well = open_well(store, &fixture->forest, 0);
    PatchCut cut;
    assert_true(patch_cut(store, well, CELLS / 2, &(Needs){.count = 0}, &cut));
    store->visits_left = 2;
    assert_false(patch_cut(store, well, CELLS / 2, &(Needs){.count = 0}, &cut));
    fixture_close(fixture);
    free(store);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_piece_that_rewirings_allow_is_found_and_can_be_cut),
        cmocka_unit_test(a_search_for_a_piece_stops_when_its_visits_run_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
