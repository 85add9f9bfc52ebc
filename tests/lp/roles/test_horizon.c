#include "lp/roles/horizon.h"

#include "lp/model/catalogue.h"
#include "support/support.h"

/* As in horizon.dat: target 0 is cheapest from well 0, but that well can serve both of the others. */
static HorizonColumn columns[] = {
    {.cost = 40, .grams = 1, .target_count = 1, .targets = {0}, .well_count = 1, .wells = {0}},
    {.cost = 70, .grams = 1, .target_count = 1, .targets = {0}, .well_count = 1, .wells = {1}},
    {.cost = 50, .grams = 1, .target_count = 1, .targets = {1}, .well_count = 1, .wells = {0}},
    {.cost = 160, .grams = 2, .target_count = 1, .targets = {2}, .well_count = 1, .wells = {1}},
    {.cost = 110, .grams = 2, .operations = 2, .target_count = 2, .targets = {1, 2}, .well_count = 1, .wells = {0}},
};
static int variables[COUNT_OF(columns)];

static HorizonMaster master_of(const Model *model, int column_count) {
    return (HorizonMaster){
        .model = model,
        .problem = {3, 2, {300, 300, 300}, .usual_grams = 1, .needed_grams = 9, .operations_left = 9},
        .columns = columns,
        .column_count = column_count,
        .variables = variables};
}

/* The first model takes the column as it is; the second is translated again. */
TEST(the_duals_price_a_column_that_then_improves_the_answer) {
    Model models[] = {model_built_in(ROLE_HORIZON), model_built_in(ROLE_HORIZON)};
    Buffer edited = {0};
    buffer_printf(&edited, "%.*s s.t. at_most_once{h in HISTORIES}: use[h] <= 2; end;",
                  (int)(strstr(models[1].text, "\nend;") + 1 - models[1].text), models[1].text);
    models[1].text = edited.bytes;
    for (int i = 0; i < COUNT_OF(models); i++) {
        HorizonMaster master = master_of(&models[i], 4);
        HorizonDuals duals;
        assert_ok(horizon_relax(&master, &duals, &error));
        assert_near(master.result.objective, 50 + 70 + 300, 1e-9);
        for (int c = 0; c < 4; c++) assert_true(horizon_reduced_cost(&columns[c], &duals) > -1e-9);
        assert_true(horizon_reduced_cost(&columns[4], &duals) < 0);
        double translated = master.translated;
        master.column_count = 5;
        assert_ok(horizon_relax(&master, &duals, &error));
        assert_near(master.result.objective, 70 + 110, 1e-9);
        assert_near(horizon_use(&master, 4), 1, 1e-9);
        assert_int_equal(master.translated > translated, i == 1);
        horizon_close(&master);
    }
    buffer_free(&edited);
}

TEST(a_column_that_is_struck_out_is_not_used) {
    Model model = model_built_in(ROLE_HORIZON);
    HorizonMaster master = master_of(&model, 5);
    assert_ok(horizon_relax(&master, &(HorizonDuals){0}, &error));
    horizon_strike_out(&master, 4);
    assert_ok(horizon_decide(&master, &error));
    assert_near(master.result.objective, 50 + 70 + 300, 1e-9);
    horizon_close(&master);
}

TEST(scarce_operations_and_leftovers_have_their_price) {
    Model model = model_built_in(ROLE_HORIZON);
    HorizonMaster master = master_of(&model, 5);
    HorizonDuals duals;
    master.problem.operations_left = 1;
    assert_ok(horizon_relax(&master, &duals, &error));
    assert_near(horizon_use(&master, 4), 0.5, 1e-9);
    assert_near(duals.operation, (420 - 180) / 2.0, 1e-9);
    horizon_close(&master);

    master = master_of(&model, 5);
    master.problem.needed_grams = 2;
    master.problem.leftover_cost = 25;
    assert_ok(horizon_relax(&master, &duals, &error));
    assert_near(master.result.objective, 180 + 25, 1e-9);
    assert_near(duals.gram, 25, 1e-9);
    horizon_close(&master);
}

TEST(an_assignment_gives_each_well_one_target) {
    Model model;
    assert_ok(model_load("horizon_assignment", &model, &error));
    assert_true(horizon_is_assignment(&model));
    HorizonMaster master = master_of(&model, 4);
    assert_ok(horizon_relax(&master, &(HorizonDuals){0}, &error));
    assert_near(master.result.objective, 50 + 70 + 300, 1e-9);
    horizon_close(&master);
    model_free(&model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_duals_price_a_column_that_then_improves_the_answer),
        cmocka_unit_test(a_column_that_is_struck_out_is_not_used),
        cmocka_unit_test(scarce_operations_and_leftovers_have_their_price),
        cmocka_unit_test(an_assignment_gives_each_well_one_target),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
