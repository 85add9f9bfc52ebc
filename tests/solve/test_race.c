#include "support/studio.h"

#include "solve/auto.h"

TEST(painters_files_get_plans_near_their_bounds) {
    static const struct {
        const char *path;
        int64_t most;
    } CASES[] = {{"tests/data/studio/a-few-pure-tubes.txt", 100},
                 {"tests/data/studio/half-pure-tubes.txt", 200},
                 {"tests/data/studio/even-pairs.txt", 2500},
                 {"tests/data/studio/grey-ramp.txt", 2000},
                 {"tests/data/studio/photo.txt", 319000}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Instance *instance = instance_from_file(CASES[i].path);
        assert_in_range(score_with(instance, "effort=0.03"), 1, CASES[i].most);
        mixplan_instance_free(instance);
    }
}

TEST(only_random_mixtures_are_trusted_to_the_table) {
    static const char *const KINDS[] = {"contest", "few-pure", "tints", "pairs", "gradient", "greys", "any", "photo"};
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        Instance *instance = studio_instance("artist", KINDS[i], 1000, 30000);
        assert_int_equal(auto_rank(instance, NULL, 0, (RunLimits){1, INFINITY}).like_contest, i == 0);
        mixplan_instance_free(instance);
    }
}

TEST(a_short_time_limit_gets_the_direct_scheduler_where_operations_are_many) {
    Instance *instance = studio_instance("random", "contest", 1000, 30000);
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){INFINITY, 0.3}).schedulers[0]->name, "direct");
    mixplan_instance_free(instance);
}

TEST(with_time_for_one_scheduler_a_picture_in_many_paints_gets_the_forest) {
    Instance *instance = studio_instance("artist", "photo", 1000, 30000);
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){INFINITY, 1.5}).schedulers[0]->name, "forest");
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){INFINITY, 5}).schedulers[0]->name, "lanes");
    mixplan_instance_free(instance);
}

TEST(lanes_that_go_badly_give_way_to_a_better_plan) {
    Instance *instance = studio_instance("artist", "contest", 400, 12000);
    mixplan_solution *solution = solve_with(instance, "effort=0.002 set=lanes.least_edits=0 set=lanes.miss_error=0.01 "
                                                      "set=lanes.tries=0 set=lanes.reruns=0");
    assert_string_not_equal(solution->strategy, "lanes");
    assert_in_range(solution->verdict->score, 1, score_with(instance, "effort=0.002 strategy=direct"));
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

TEST(the_best_plan_of_a_race_outlasts_a_pause) {
    Instance *instance = studio_instance("printer", "gradient", 100, 1200);
    char options[400];
    snprintf(options, sizeof options, "effort=0.02 set=auto.head_start=1 set=rounds.leg_effort=0.0007 checkpoint=%s",
             scratch_path("run.checkpoint"));
    assert_in_range(score_with(instance, options), 1, score_with(instance, "effort=0.02 strategy=direct"));
    mixplan_instance_free(instance);
}

TEST(a_model_that_is_switched_off_does_not_cost_a_picture_its_race) {
    Instance *instance = studio_instance("printer", "gradient", 100, 1200);
    assert_int_equal(score_with(instance, "effort=0.02 without=totals"),
                     score_with(instance, "effort=0.02 without=totals strategy=direct"));
    mixplan_instance_free(instance);
}

TEST(auto_keeps_the_pure_targets_in_where_the_forest_does_better_with_them) {
    int better = 0;
    for (int operations = 500; operations <= 1200; operations += 50) {
        Instance *instance = studio_instance("printer", "few-pure", 150, operations);
        int64_t both = score_with(instance, "effort=0.02 set=rounds.lost_share=1");
        int64_t apart = score_with(instance, "effort=0.02 set=rounds.lost_share=1 set=auto.unsplit_work=0");
        assert_in_range(both, 1, apart);
        better += both < apart;
        mixplan_instance_free(instance);
    }
    assert_true(better > 0);
}

TEST(the_least_effort_loses_no_target_in_the_lanes) {
    Instance *instance;
    assert_ok(mixplan_instance_generate(119, MIXPLAN_DRAWN, MIXPLAN_DRAWN, MIXPLAN_DRAWN, &instance, &error));
    assert_in_range(score_with(instance, "strategy=lanes effort=0.003"), 1, 100);
    mixplan_instance_free(instance);
}

TEST(an_ending_that_loses_a_target_is_mended) {
    Instance *instance = random_instance(3, 20, 9, 300, 3000, 5000);
    const char *careless = "strategy=forest effort=0.02 set=forest.end_share=0.01 set=forest.end_overtime=0";
    int better = 0;
    for (int seed = 0; seed < 8; seed++) {
        char options[2][200];
        snprintf(options[0], sizeof options[0], "%s seed=%d", careless, seed);
        snprintf(options[1], sizeof options[1], "%s seed=%d set=rounds.lost_share=1", careless, seed);
        int64_t mended = score_with(instance, options[0]), left = score_with(instance, options[1]);
        assert_in_range(mended, 1, left);
        better += 5 * mended < 4 * left;
    }
    assert_true(better > 0);
    mixplan_instance_free(instance);
}

TEST(a_model_that_takes_the_time_limit_is_named) {
    write_scratch("slow.mod", "# role: weights\nset TUBES; var weight{TUBES} >= 0;\n"
                              "param slow := sum{i in 1..300, j in 1..300} i mod j;\n"
                              "s.t. one: sum{k in TUBES} weight[k] = slow / slow;\nend;\n");
    Outcome run = run_shell("mixplan gen 1 --H 500 | mixplan solve --model slow.mod --time-limit 1 >plan.txt");
    assert_int_equal(run.code, 0);
    assert_contains(run.err, "mixplan: note: slow.mod took ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(painters_files_get_plans_near_their_bounds),
        cmocka_unit_test(only_random_mixtures_are_trusted_to_the_table),
        cmocka_unit_test(a_short_time_limit_gets_the_direct_scheduler_where_operations_are_many),
        cmocka_unit_test(with_time_for_one_scheduler_a_picture_in_many_paints_gets_the_forest),
        cmocka_unit_test(lanes_that_go_badly_give_way_to_a_better_plan),
        cmocka_unit_test(the_best_plan_of_a_race_outlasts_a_pause),
        cmocka_unit_test(a_model_that_is_switched_off_does_not_cost_a_picture_its_race),
        cmocka_unit_test(auto_keeps_the_pure_targets_in_where_the_forest_does_better_with_them),
        cmocka_unit_test(the_least_effort_loses_no_target_in_the_lanes),
        cmocka_unit_test(an_ending_that_loses_a_target_is_mended),
        cmocka_unit_test(a_model_that_takes_the_time_limit_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
