#include "schedule/forest/beam/tidy.h"
#include "schedule/forest/fixture.h"
#include "schedule/forest/prices/variety.h"

static double rank_of(const Fixture *fixture, const Forest *forest) {
    Tally tally = tally_of(&fixture->forecast, forest);
    return forecast_rank(&fixture->forecast, &forest->ledger, &tally);
}

TEST(mixing_colours_away_worsens_the_rank) {
    Fixture *fixture = fixture_open(20, 20, 1000, 20, 0);
    Forest bland;
    forest_copy(&bland, &fixture->forest);
    Colour mean = colour_mix(1, bland.tree[0].colour, 1, bland.tree[1].colour);
    bland.tree[0].colour = bland.tree[1].colour = mean;
    assert_true(rank_of(fixture, &bland) > rank_of(fixture, &fixture->forest));
    fixture_close(fixture);
}

TEST(toggles_get_dearer_when_overspent_and_cheaper_when_saved) {
    Fixture *fixture = fixture_open(21, 20, 1000, 20, 0);
    Feedback spender = fixture->feedback, saver = fixture->feedback;
    BeamMeans before = {.free_operations = 8000};
    feedback_update(&spender, &fixture->setting, fixture->forecast.left, fixture->forecast.stock, before,
                    (BeamMeans){.free_operations = 7988});
    feedback_update(&saver, &fixture->setting, fixture->forecast.left, fixture->forecast.stock, before,
                    (BeamMeans){.free_operations = 7996});
    assert_true(spender.toggle_price > fixture->feedback.toggle_price);
    assert_true(saver.toggle_price < fixture->feedback.toggle_price);
    fixture_close(fixture);
}

TEST(a_small_gap_hides_behind_the_errors_and_a_large_one_does_not) {
    assert_near(forecast_gap_cost((Colour){0.01, 0, 0}, 100, 0.01), 0.00005, 1e-8);
    assert_near(forecast_gap_cost((Colour){0, 3, 4}, 0, 0.01), 5, 1e-12);
}

TEST(tidying_halves_a_giant_well) {
    Fixture *fixture = fixture_open(22, 20, 1000, 2, 0);
    Tally tally = tally_of(&fixture->forecast, &fixture->forest);
    assert_true(forest_tidy(&fixture->forest, &tally, &fixture->forecast));
    assert_int_equal(fixture->forest.ledger.wells, 3);
    assert_near(tally.squared_cells, 200 * 200 + 2 * 100 * 100, 0);
    fixture_close(fixture);
}

TEST(the_window_values_variety_toward_the_coming_targets) {
    Fixture *fixture = fixture_open(23, 20, 100, 16, 0);
    const Setting *setting = &fixture->setting;
    Model model = model_built_in(ROLE_WINDOW);
    for (int k = 0; k < setting->tubes; k += 3) {
        Colour toward = colour_sub(setting->tube[k], setting->spread.mean);
        for (int t = 0; t < 8; t++)
            fixture->instance->targets[t] = colour_add_scaled(setting->spread.mean, 0.6, toward);
        Symmetric variety;
        assert_ok(variety_find(&fixture->forest, 8, &model, NULL, &variety, &error));
        assert_true(symmetric_form(&variety, toward) > 1.2 * symmetric_form(&setting->spread.inverse, toward));
    }
    lp_end_thread();
    fixture_close(fixture);
}

TEST(a_rare_tube_brings_the_transport_problem_in_early) {
    Instance *instance = random_instance(5, 20, 10, 300, 4500, 100);
    const ForestLedger ledger = {.targets_left = 200, .planned = true};
    Setting setting;
    setting_init(&setting, instance, NULL);
    assert_false(transport_applies(&setting, &ledger));
    int outlying = 0;
    for (int k = 0; k < setting.tubes; k++)
        if (colour_distance(setting.tube[k], setting.spread.mean) >
            colour_distance(setting.tube[outlying], setting.spread.mean))
            outlying = k;
    setting_find_usage(
        &setting, colour_add_scaled(setting.spread.mean, 0.9, colour_sub(setting.tube[outlying], setting.spread.mean)));
    assert_true(transport_applies(&setting, &ledger));
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mixing_colours_away_worsens_the_rank),
        cmocka_unit_test(toggles_get_dearer_when_overspent_and_cheaper_when_saved),
        cmocka_unit_test(a_small_gap_hides_behind_the_errors_and_a_large_one_does_not),
        cmocka_unit_test(a_rare_tube_brings_the_transport_problem_in_early),
        cmocka_unit_test(tidying_halves_a_giant_well),
        cmocka_unit_test(the_window_values_variety_toward_the_coming_targets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
