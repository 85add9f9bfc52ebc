#include "lp/glpk/solver.h"
#include "schedule/forest/forest.h"
#include "support/support.h"

#include <stdlib.h>

typedef struct {
    double effort;
    int threads;
    bool cancelled;
    PlanToBeat to_beat;
} Choices;

/* Calls the scheduler itself: `mixplan_solve` would cover up a plan that is illegal or unfinished. */
static Builder *schedule(const Instance *instance, Choices choices) {
    Models models = models_built_in();
    Control control = {.deadline = INFINITY, .cancelled = choices.cancelled};
    Job job = {instance,
               &models,
               .effort = choices.effort,
               .pool = pool_create(choices.threads, lp_end_thread),
               .control = &control,
               .to_beat = choices.to_beat};
    Builder *builder = builder_create(instance);
    expect(builder, "out of memory");
    assert_ok(forest_schedule(&job, builder, &error));
    if (!choices.cancelled && !choices.to_beat.cost) assert_int_equal(builder_targets_left(builder), 0);
    pool_free(job.pool);
    lp_end_thread();
    return builder;
}

static double error_at(const Instance *instance, double effort) {
    Builder *builder = schedule(instance, (Choices){effort});
    double error = builder->palette.error;
    builder_free(builder);
    return error;
}

TEST(plans_are_legal_and_whole_at_any_size) {
    const int sizes[][4] = {{2, 3, 30, 300},    {3, 1, 20, 100},   {5, 2, 70, 141}, {20, 9, 80, 160},
                            {20, 9, 80, 200},   {20, 5, 1, 2},     {20, 5, 2, 64},  {20, 4, 90, 90000},
                            {64, 256, 40, 400}, {25, 25, 270, 900}};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        Instance *instance =
            random_instance((uint64_t)i, sizes[i][0], sizes[i][1], sizes[i][2], sizes[i][3], i % 2 * 500);
        assert_true(forest_fits(instance));
        builder_free(schedule(instance, (Choices){0.002}));
        mixplan_instance_free(instance);
    }
}

TEST(equal_tubes_and_targets_out_of_reach_get_a_plan) {
    for (int operations = 400; operations <= 800; operations += 400) {
        Instance *instance = random_instance(40, 20, 6, 40, operations, 10);
        for (int k = 1; k < 6; k++) instance->tubes[k] = instance->tubes[k % 2];
        Builder *builder = schedule(instance, (Choices){0.005});
        assert_true(isfinite(builder->palette.error));
        builder_free(builder);
        mixplan_instance_free(instance);
    }
}

TEST(dear_paint_is_all_used_up) {
    Instance *instance = random_instance(41, 20, 12, 100, 900, 100000);
    Builder *builder = schedule(instance, (Choices){0.02});
    assert_int_equal(builder->palette.adds, 100);
    assert_true(ERROR_POINTS * builder->palette.error < (double)score_with(instance, "strategy=nearest") / 10);
    builder_free(builder);
    mixplan_instance_free(instance);
}

TEST(a_run_gives_up_only_against_a_far_better_plan) {
    Instance *instance = random_instance(44, 20, 9, 200, 1200, 100);
    double own = error_at(instance, 0.005);
    Builder *beaten = schedule(instance, (Choices){0.005, .to_beat = {own / 20, 0.3, 1.4}});
    Builder *winner = schedule(instance, (Choices){0.005, .to_beat = {1.1 * own, 0.3, 1.4}});
    assert_in_range(builder_targets_left(beaten), 170, 199);
    assert_near(winner->palette.error, own, 0);
    builder_free(beaten);
    builder_free(winner);
    mixplan_instance_free(instance);
}

TEST(verniers_turn_spare_operations_into_less_error) {
    Instance *instance = random_instance(43, 20, 14, 400, 6300, 1000);
    int64_t with = score_with(instance, "strategy=forest effort=0.3");
    assert_true(5 * with < 4 * score_with(instance, "strategy=forest effort=0.3 set=forest.vernier_angle=0"));
    mixplan_instance_free(instance);
}

TEST(pivots_turn_yet_more_operations_into_less_error) {
    Instance *instance = random_instance(43, 20, 14, 400, 7600, 1000);
    int64_t with = score_with(instance, "strategy=forest effort=0.3");
    assert_true(3 * with < 2 * score_with(instance, "strategy=forest effort=0.3 set=forest.pivot_from=100"));
    mixplan_instance_free(instance);
}

TEST(stock_stays_small_with_four_tubes) {
    Outcome run = run_shell("mixplan gen 180 --K 4 --T 13500 >in.txt && mixplan solve in.txt --effort 0.03 | "
                            "mixplan score in.txt - --csv | cut -d, -f10 | sort -g | tail -n 1");
    assert_in_range(strtol(run.out, NULL, 10), 5, 30);
}

TEST(more_effort_and_more_operations_each_lower_the_error) {
    Instance *instance = random_instance(42, 20, 12, 100, 1000, 1);
    double hasty = error_at(instance, 0.005), careful = error_at(instance, 0.1);
    instance->operation_limit = 400;
    assert_true(careful < hasty * 0.7);
    assert_true(careful < error_at(instance, 0.1) * 0.7);
    mixplan_instance_free(instance);
}

TEST(errors_do_not_run_away_at_the_least_effort) {
    double hasty = 0, careful = 0;
    for (uint64_t seed = 50; seed < 54; seed++) {
        Instance *instance = random_instance(seed, 20, 8, 400, 2400, 1000);
        hasty += error_at(instance, 0.002);
        careful += error_at(instance, 0.1);
        mixplan_instance_free(instance);
    }
    assert_true(hasty < 3 * careful);
}

TEST(neither_threads_nor_kernels_change_the_plan) {
    for (int operations = 200; operations <= 800; operations += 200) {
        Instance *instance = random_instance(43, 20, 8, 45, operations, 300);
        Builder *fastest = schedule(instance, (Choices){0.08, 1});
        setenv("MIXPLAN_KERNEL", "portable", 1);
        Builder *portable = schedule(instance, (Choices){0.08, 3});
        unsetenv("MIXPLAN_KERNEL");
        assert_true(same_plans(fastest->plan, portable->plan));
        builder_free(fastest);
        builder_free(portable);
        mixplan_instance_free(instance);
    }
}

TEST(a_cancelled_run_leaves_two_operations_for_each_target) {
    for (int operations = 400; operations < 2000; operations *= 2) {
        Instance *instance = random_instance(45, 20, 8, 200, operations, 300);
        Builder *builder = schedule(instance, (Choices){1000, .cancelled = true});
        assert_true(builder_operations_left(builder) >= 2 * builder_targets_left(builder));
        builder_free(builder);
        mixplan_instance_free(instance);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_are_legal_and_whole_at_any_size),
        cmocka_unit_test(equal_tubes_and_targets_out_of_reach_get_a_plan),
        cmocka_unit_test(dear_paint_is_all_used_up),
        cmocka_unit_test(a_run_gives_up_only_against_a_far_better_plan),
        cmocka_unit_test(verniers_turn_spare_operations_into_less_error),
        cmocka_unit_test(pivots_turn_yet_more_operations_into_less_error),
        cmocka_unit_test(stock_stays_small_with_four_tubes),
        cmocka_unit_test(more_effort_and_more_operations_each_lower_the_error),
        cmocka_unit_test(errors_do_not_run_away_at_the_least_effort),
        cmocka_unit_test(neither_threads_nor_kernels_change_the_plan),
        cmocka_unit_test(a_cancelled_run_leaves_two_operations_for_each_target),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
