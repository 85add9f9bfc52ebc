#include "lp/glpk/solver.h"
#include "schedule/forest/run/window.h"
#include "support/support.h"

enum { TARGETS = 300 };

/* What the forecast gives for a gram of the tube, when the next targets lie toward it. */
static double worth_of_tube(int tube, Authority authority, unsigned without) {
    Instance *instance = random_instance(44, 20, 8, TARGETS, 5 * TARGETS, 300);
    Colour middle = {0};
    for (int k = 0; k < instance->tube_count; k++) middle = colour_add_scaled(middle, 1.0 / 8, instance->tubes[k]);
    Colour toward = colour_sub(instance->tubes[tube], middle);
    for (int t = 0; t < TARGETS; t++) instance->targets[t] = colour_add_scaled(middle, t < 20 ? 0.7 : 0, toward);
    Models models = models_built_in();
    models.of[ROLE_WINDOW].authority = authority;
    Control control = {.deadline = INFINITY};
    Job job = {instance, &models, without, .effort = 0.01, .control = &control};
    Arena arena = {0};
    ForestRun run = {.job = &job};
    assert_true(forest_run_open(&run, &arena));
    forest_run_start(&run);
    assert_ok(forest_follow_window(&run, 0, &error));
    Forecast forecast;
    forecast_init(&forecast, &run.setting, &run.beam->feedback, &run.forest.ledger);
    forest_run_close(&run);
    arena_free(&arena);
    lp_end_thread();
    mixplan_instance_free(instance);
    return symmetric_form(&forecast.variety, toward);
}

TEST(a_users_model_makes_the_forecast_protect_paint_that_coming_targets_need) {
    double mean_ratio = 0;
    for (int tube = 0; tube < 8; tube++) {
        double with = worth_of_tube(tube, MODEL_DECIDES, 0),
               without = worth_of_tube(tube, MODEL_DECIDES, ROLE_BIT(ROLE_WINDOW));
        expect(with > without, "tube %d is worth %g with the model, and %g without", tube, with, without);
        mean_ratio += with / without / 8;
    }
    assert_true(mean_ratio > 1.2);
}

TEST(the_built_in_model_is_left_out) {
    assert_near(worth_of_tube(0, MODEL_ADVISES, 0), worth_of_tube(0, MODEL_ADVISES, ROLE_BIT(ROLE_WINDOW)), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_users_model_makes_the_forecast_protect_paint_that_coming_targets_need),
        cmocka_unit_test(the_built_in_model_is_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
