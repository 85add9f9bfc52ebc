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

TEST(borders_count_each_pair_of_touching_wells_once) {
    Fixture *fixture = empty_fixture(2, 10, 4);
    assert_int_equal(forest_count_borders(&fixture->forest), 4);
    forest_merge(&fixture->forest, 0, 1);
    assert_int_equal(forest_count_borders(&fixture->forest), 3);
    forest_merge(&fixture->forest, 2, 3);
    assert_int_equal(forest_count_borders(&fixture->forest), 1);
    fixture_close(fixture);
}

TEST(the_first_wells_differ_in_size_and_none_is_missing) {
    for (int wells = 1; wells <= 64; wells++) {
        Fixture *fixture = empty_fixture(8, 10, wells);
        fixture->setting.tuning.first_size_spread = 0.99;
        forest_lay_out(&fixture->forest, &fixture->setting, wells);
        int least = 64, most = 0;
        for (int i = 0; i < wells; i++) {
            least = min_int(least, fixture->forest.tree[i].cells);
            most = max_int(most, fixture->forest.tree[i].cells);
        }
        assert_true(least > 0 && forest_is_consistent(&fixture->forest));
        if (wells == 8) assert_true(most - least >= 4);
        fixture_close(fixture);
    }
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

TEST(each_spare_gram_saves_a_merge_and_plain_service_still_ends_in_time) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        Fixture *fixture = fixture_open(seed, 10, 60, 5, 150);
        ForestLedger *ledger = &fixture->forest.ledger;
        int spare = (int)(seed % 25), gathering = ledger_gathering(ledger);
        ledger->spare = spare;
        ledger->purchases_left += spare;
        assert_int_equal(ledger_gathering(ledger), max_int(gathering - spare, 0));
        ledger->operations_left -= ledger_free_operations(ledger);
        for (; ledger->targets_left > 0; fixture->forest.recent_count = 0) forest_serve_plainly(&fixture->forest);
        assert_true(ledger->operations_left >= 0);
        fixture_close(fixture);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_forest_holds_what_the_judges_palette_holds),
        cmocka_unit_test(borders_count_each_pair_of_touching_wells_once),
        cmocka_unit_test(the_first_wells_differ_in_size_and_none_is_missing),
        cmocka_unit_test(replaying_the_operations_gives_the_same_wells),
        cmocka_unit_test(plain_service_ends_empty_with_no_free_operation),
        cmocka_unit_test(each_spare_gram_saves_a_merge_and_plain_service_still_ends_in_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
