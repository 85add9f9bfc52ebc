#include "lp/glpk/solver.h"
#include "schedule/forest/fixture.h"
#include "schedule/forest/purchases/replan.h"
#include "schedule/forest/purchases/swaps.h"
#include "schedule/forest/state/plain.h"

static Fixture *planned_fixture(uint64_t seed, int targets) {
    Fixture *fixture = fixture_open(seed, 20, targets, 8, 0);
    Model model = model_built_in(ROLE_PURCHASES);
    fixture->instance->gram_cost = 100000;
    assert_ok(purchases_replan(&fixture->forest, &model, 1e-4, 1, NULL, &error));
    lp_end_thread();
    return fixture;
}

static double tightness_of(const Forest *forest) { return transport_tightness(forest, &(TransportDuals){0}, 40); }

TEST(the_plan_buys_what_the_stock_lacks_with_a_small_gap) {
    Fixture *fixture = planned_fixture(30, 200);
    const ForestLedger *ledger = &fixture->forest.ledger;
    int grams = 0;
    for (int k = 0; k < fixture->setting.tubes; k++) grams += ledger->to_buy[k];
    assert_int_equal(grams, 192);
    assert_int_equal(ledger->spare, 0);
    assert_true(colour_norm(ledger->gap) < 0.03);
    fixture_close(fixture);
}

TEST(the_gap_is_what_the_last_errors_add_up_to) {
    Fixture *fixture = planned_fixture(31, 30);
    Forest *forest = &fixture->forest;
    assert_true(colour_norm(forest->ledger.gap) > 1e-6);
    for (; forest->ledger.targets_left > 0; forest->recent_count = 0) forest_serve_plainly(forest);
    assert_near(colour_norm(forest->ledger.gap), 0, 1e-9);
    fixture_close(fixture);
}

TEST(targets_of_the_paints_own_colour_are_not_tight_at_all) {
    Fixture *fixture = planned_fixture(32, 30);
    Colour mean = colour_scale(1.0 / 30, setting_demand(&fixture->setting, 0));
    assert_true(tightness_of(&fixture->forest) > 1);
    for (int t = 0; t < 30; t++) fixture->instance->targets[t] = mean;
    assert_near(tightness_of(&fixture->forest), 0, 0.01);
    fixture_close(fixture);
}

TEST(tightness_grows_steadily_as_the_stock_gets_bland) {
    Fixture *fixture = planned_fixture(33, 12);
    double before = 0;
    for (int step = 0; step < 5; step++) {
        fixture->setting.tuning.blandness = 0.2 * step;
        double tightness = tightness_of(&fixture->forest);
        assert_true(tightness > before);
        before = tightness;
    }
    fixture_close(fixture);
}

TEST(the_duals_of_a_hopeless_plan_never_make_a_sound_one_look_tight) {
    for (uint64_t seed = 30; seed < 36; seed++) {
        Fixture *fixture = planned_fixture(seed, 24);
        Forest hopeless = fixture->forest;
        memset(hopeless.ledger.to_buy, 0, sizeof hopeless.ledger.to_buy);
        hopeless.ledger.to_buy[0] = hopeless.ledger.purchases_left;
        TransportDuals duals = {0};
        double sound = tightness_of(&fixture->forest);
        assert_true(transport_tightness(&hopeless, &duals, 200) > 10 * sound);
        assert_true(transport_tightness(&fixture->forest, &duals, 10) < sound + 0.01);
        fixture_close(fixture);
    }
}

TEST(swapping_mends_a_plan_that_lacks_most_tubes) {
    for (uint64_t seed = 30; seed < 42; seed++) {
        Fixture *fixture = planned_fixture(seed, 24);
        ForestLedger *ledger = &fixture->forest.ledger;
        memset(ledger->to_buy, 0, sizeof ledger->to_buy);
        ledger->to_buy[0] = ledger->purchases_left;
        purchases_swap(&fixture->forest, &fixture->feedback, 2e7, &fixture->random, NULL);
        assert_true(ledger->to_buy[0] < ledger->purchases_left / 2);
        assert_true(colour_norm(ledger->gap) < 0.15);
        fixture_close(fixture);
    }
}

TEST(spare_grams_never_take_the_operations_that_finish_the_plan) {
    Fixture *fixture = planned_fixture(35, 24);
    ForestLedger *ledger = &fixture->forest.ledger;
    ledger->operations_left -= ledger_free_operations(ledger) - 10;
    purchases_allow_spare(&fixture->forest, 50, &fixture->random);
    assert_in_range(ledger->spare, 1, 10);
    assert_int_equal(ledger_free_operations(ledger), 10 - ledger->spare);
    fixture_close(fixture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_plan_buys_what_the_stock_lacks_with_a_small_gap),
        cmocka_unit_test(the_gap_is_what_the_last_errors_add_up_to),
        cmocka_unit_test(targets_of_the_paints_own_colour_are_not_tight_at_all),
        cmocka_unit_test(tightness_grows_steadily_as_the_stock_gets_bland),
        cmocka_unit_test(the_duals_of_a_hopeless_plan_never_make_a_sound_one_look_tight),
        cmocka_unit_test(swapping_mends_a_plan_that_lacks_most_tubes),
        cmocka_unit_test(spare_grams_never_take_the_operations_that_finish_the_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
