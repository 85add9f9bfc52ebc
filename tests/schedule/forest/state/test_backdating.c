#include "schedule/forest/fixture.h"
#include "schedule/forest/state/backdating.h"

enum { SIDE = 7, CELLS = SIDE * SIDE, MOVES = 1500 };

/* A rewiring or a backdated cut at a random place, if it allows one. */
static void amend(Forest *forest, Random *random) {
    int cell = random_below(random, CELLS), way = random_below(random, WAY_COUNT);
    Piece piece = {cell, cell + forest->setting->step[way]};
    TreeNode nodes[FOREST_CELLS];
    if (is_inner_wall(forest, cell, way))
        forest_rewire(forest, cell, piece.beyond);
    else if (forest->open[cell] >> way & 1 &&
             tree_can_pay(forest_tree_at(forest, cell), forest_walk(forest, piece, nodes)))
        forest_cut(forest, piece, PIECE_PAYS);
}

/* Plays at random, and has the judge replay the resolved record. Counts the operations by kind. */
static void check_random_play(uint64_t seed, int *kinds) {
    static Operation operations[8 * MOVES];
    Fixture *fixture = fixture_open(seed, SIDE, MOVES, 1, 0);
    Forest *forest = &fixture->forest, first;
    forest_lay_out(forest, &fixture->setting, 3);
    forest_copy(&first, forest);
    size_t count = 0;
    for (int move = 0; move < MOVES; move++, forest->recent_count = 0) {
        stir(forest, &fixture->random);
        if (ledger_stock(&forest->ledger) > 15) forest_deliver(forest, random_below(&fixture->random, CELLS));
        for (int i = 0; i < 3; i++) amend(forest, &fixture->random);
        for (int i = 0; i < forest->recent_count; i++) kinds[(operations[count++] = forest->recent[i]).kind]++;
    }

    count = backdating_resolve(&first, operations, count);
    Builder *builder = judge_for(&first);
    double error = 0;
    for (size_t i = 0, turn = 0; i < count; i++) {
        const Well *well = palette_well(&builder->palette, operations[i].cell);
        if (operations[i].kind == MIXPLAN_DELIVER)
            error += colour_distance(well->colour, fixture->instance->targets[turn++]);
        assert_true(builder_apply(builder, operations[i]));
    }
    assert_near(error, forest->ledger.error, 1e-9);
    assert_int_equal(builder_operations_left(builder), forest->ledger.operations_left);
    assert_memory_equal(builder->palette.walls.open, forest->open, CELLS);
    for (int cell = 0; cell < CELLS; cell++)
        assert_near(palette_well(&builder->palette, cell)->grams, forest_tree_at(forest, cell)->grams, 1e-9);
    builder_free(builder);
    fixture_close(fixture);
}

TEST(an_amended_past_delivers_the_same_colours_and_leaves_the_forests_paint) {
    int kinds[REWIRING + 1] = {0};
    for (uint64_t seed = 0; seed < 10; seed++) check_random_play(seed, kinds);
    assert_true(kinds[BACKDATED_CUT] > 100 && kinds[REWIRING] > 100);
}

TEST(one_cut_offers_three_amounts) {
    const double grams[PAYERS] = {[BOTH_PAY] = 0.8, [PIECE_PAYS] = 0.2, [REST_PAYS] = 1.2};
    for (Payer payer = BOTH_PAY; payer < PAYERS; payer++) {
        TreeWell rest = {.grams = 3, .cells = 10};
        tree_serve(&rest);
        assert_true(tree_can_pay(&rest, 4) && !tree_can_pay(&rest, 3));
        TreeWell piece = tree_split(&rest, 4, payer);
        assert_near(piece.grams, grams[payer], 1e-12);
        assert_near(rest.grams, 2 - grams[payer], 1e-12);
        assert_int_equal(rest.served, payer == REST_PAYS);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_amended_past_delivers_the_same_colours_and_leaves_the_forests_paint),
        cmocka_unit_test(one_cut_offers_three_amounts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
