#include "schedule/forest/fixture.h"
#include "schedule/forest/state/plain.h"

static void hand_over(Forest *forest, Builder *builder) {
    for (int i = 0; i < forest->recent_count; i++) assert_true(builder_apply(builder, forest->recent[i]));
    forest->recent_count = 0;
}

static Fixture *empty_fixture(int side, int targets, int wells) {
    Fixture *fixture = fixture_open(1, side, targets, 1, 0);
    forest_lay_out(&fixture->forest, &fixture->setting, wells);
    return fixture;
}

TEST(a_forest_holds_what_the_judges_palette_holds) {
    Fixture *fixture = empty_fixture(9, 200, 12);
    Forest *forest = &fixture->forest;
    Builder *builder = judge_for(&fixture->forest);
    for (int move = 0; move < 1000; move++) {
        stir(forest, &fixture->random);
        if (move % 8 == 0) forest_deliver(forest, random_below(&fixture->random, 81));
        hand_over(forest, builder);
        for (int cell = 0; cell < 81; cell++) {
            const TreeWell *tree = forest_tree_at(forest, cell);
            const Well *well = palette_well(&builder->palette, cell);
            assert_int_equal(tree->cells, well->cells);
            assert_near(tree->grams, well->grams, 1e-9);
            assert_near(tree->grams * colour_distance(tree->colour, well->colour), 0, 1e-9);
        }
        assert_int_equal(forest->ledger.operations_left, builder_operations_left(builder));
        assert_int_equal(forest->ledger.wells, builder->palette.well_count);
    }
    builder_free(builder);
    fixture_close(fixture);
}

TEST(two_rows_merge_end_to_end) {
    Fixture *fixture = empty_fixture(6, 10, 6);
    assert_true(forest_merge(&fixture->forest, 2, (Piece){8, NO_CELL}));
    for (int cell = 0; cell < 12; cell++) assert_in_range(__builtin_popcount(fixture->forest.open[cell]), 1, 2);
    fixture_close(fixture);
}

TEST(wells_that_do_not_touch_stay_apart) {
    Fixture *fixture = empty_fixture(6, 10, 6);
    assert_false(forest_merge(&fixture->forest, 0, (Piece){12, NO_CELL}));
    assert_int_equal(fixture->forest.ledger.wells, 6);
    fixture_close(fixture);
}

TEST(replaying_the_operations_gives_the_same_wells) {
    Fixture *fixture = fixture_open(2, 8, 100, 10, 0);
    Forest *forest = &fixture->forest, copy;
    forest_copy(&copy, forest);
    for (int move = 0; move < 300; move++, forest->recent_count = 0) {
        stir(forest, &fixture->random);
        for (int i = 0; i < forest->recent_count; i++) forest_replay(&copy, forest->recent[i]);
    }
    for (int cell = 0; cell < 64; cell++)
        assert_int_equal(forest_tree_at(&copy, cell)->stamp, forest_tree_at(forest, cell)->stamp);
    fixture_close(fixture);
}

TEST(plain_service_ends_empty_with_no_free_operation) {
    Fixture *fixture = fixture_open(3, 10, 60, 20, 200);
    ForestLedger *ledger = &fixture->forest.ledger;
    ledger->operations_left -= ledger_free_operations(ledger);
    for (; ledger->targets_left > 0; fixture->forest.recent_count = 0) forest_serve_plainly(&fixture->forest);
    assert_true(ledger->operations_left >= 0);
    assert_int_equal(ledger_stock(ledger), 0);
    fixture_close(fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forest_holds_what_the_judges_palette_holds),
        cmocka_unit_test(two_rows_merge_end_to_end),
        cmocka_unit_test(wells_that_do_not_touch_stay_apart),
        cmocka_unit_test(replaying_the_operations_gives_the_same_wells),
        cmocka_unit_test(plain_service_ends_empty_with_no_free_operation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
