#include "support/support.h"

#include "solve/auto.h"

#include <glob.h>
#include <pthread.h>

TEST(corner_cases_get_a_plan_no_worse_than_the_nearest_tube) {
    static const char *const STRATEGIES[] = {"auto", "forest", "lanes", "batch", "direct"};
    glob_t files;
    assert_int_equal(glob("tests/data/corners/*", 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        Instance *instance = instance_from_file(files.gl_pathv[i]);
        for (int s = 0; s < COUNT_OF(STRATEGIES); s++) {
            char options[64];
            snprintf(options, sizeof options, "effort=0.002 strategy=%s", STRATEGIES[s]);
            assert_in_range(score_with(instance, options), 1, score_with(instance, "strategy=nearest"));
        }
        mixplan_instance_free(instance);
    }
    globfree(&files);
}

TEST(auto_takes_the_best_scheduler_on_short_instances) {
    static const char *const SCHEDULERS[] = {"effort=0.005 strategy=forest", "effort=0.005 strategy=lanes",
                                             "effort=0.005 strategy=batch"};
    for (int side = 2; side < 20; side *= 3) {
        Instance *instance = random_instance(side, side, 6, 30, 600, 100);
        int64_t score = score_with(instance, "effort=0.005");
        for (int i = 0; i < COUNT_OF(SCHEDULERS); i++) assert_in_range(score, 1, score_with(instance, SCHEDULERS[i]));
        mixplan_instance_free(instance);
    }
}

TEST(auto_goes_by_operations_and_time_at_the_contests_sizes) {
    Instance *instance = random_instance(1, 20, 10, 1000, 8000, 100);
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){INFINITY, 3}).schedulers[0]->name, "forest");
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){INFINITY, 0.1}).schedulers[0]->name, "batch");
    instance->operation_limit = 2500;
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){1, INFINITY}).schedulers[0]->name, "batch");
    instance->operation_limit = 22000;
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){1, INFINITY}).schedulers[0]->name, "forest");
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){INFINITY, 3}).schedulers[0]->name, "lanes");
    instance->operation_limit = 24000;
    assert_string_equal(auto_rank(instance, NULL, 0, (RunLimits){1, INFINITY}).schedulers[0]->name, "lanes");
    assert_string_equal(auto_rank(instance, NULL, ROLE_BIT(ROLE_GRAMS), (RunLimits){1, INFINITY}).schedulers[0]->name,
                        "batch");
    mixplan_instance_free(instance);
}

TEST(threads_never_change_the_plan) {
    for (int per_target = 3; per_target < 40; per_target *= 3) {
        Instance *instance = random_instance(per_target, 20, 7, 60, 60 * per_target, 500);
        mixplan_solution *one = solve_with(instance, "effort=0.01 threads=1"),
                         *three = solve_with(instance, "effort=0.01 threads=3");
        assert_true(same_plans(one->plan, three->plan));
        mixplan_solution_free(one);
        mixplan_solution_free(three);
        mixplan_instance_free(instance);
    }
}

typedef struct {
    pthread_t caller;
    double done;
    int calls, cancel_at;
    bool orderly;
} Watcher;

static bool watch(double done, void *context) {
    Watcher *watcher = context;
    watcher->orderly &= pthread_equal(pthread_self(), watcher->caller) && done >= watcher->done && done <= 1;
    watcher->done = done;
    return ++watcher->calls < watcher->cancel_at;
}

TEST(cancel_at_any_moment_still_gives_a_legal_plan) {
    static const char *const OPTIONS[] = {"strategy=forest effort=30 set=rounds.grace=0.02",
                                          "strategy=lanes effort=30 set=rounds.grace=0.02",
                                          "strategy=batch effort=30 set=rounds.grace=0.02"};
    Instance *instance = random_instance(5, 20, 8, 3000, 60000, 500);
    for (int i = 0; i < 2 * COUNT_OF(OPTIONS); i++) {
        Watcher watcher = {pthread_self(), .cancel_at = i % 2 ? 8 : 1, .orderly = true};
        mixplan_options *options = options_from(OPTIONS[i / 2]);
        mixplan_options_set_progress(options, watch, &watcher);
        mixplan_solution *solution;
        assert_ok(mixplan_solve(instance, options, &solution, &error));
        assert_true(solution->cancelled && solution->verdict->legal && solution->bound <= solution->verdict->score);
        assert_true(watcher.orderly && watcher.done == 1);
        mixplan_solution_free(solution);
        mixplan_options_free(options);
    }
    mixplan_instance_free(instance);
}

TEST(a_time_limit_too_short_for_anything_gives_a_legal_plan) {
    Instance *instance = random_instance(6, 20, 8, 300, 3000, 500);
    for (size_t i = 0; mixplan_strategy_at(i); i++) {
        char options[64];
        snprintf(options, sizeof options, "time-limit=1e-9 strategy=%s", mixplan_strategy_at(i));
        assert_true(score_with(instance, options) > 0);
    }
    mixplan_instance_free(instance);
}

TEST(strategy_that_does_not_fit_gives_way) {
    Instance *instance = random_instance(7, 1, 4, 10, 400, 5);
    mixplan_solution *solution = solve_with(instance, "strategy=lanes effort=0.01");
    assert_string_not_equal(solution->strategy, "lanes");
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

TEST(role_that_the_strategy_lacks_is_refused) {
    Instance *instance = random_instance(8, 20, 4, 10, 400, 5);
    mixplan_options *options = options_from("strategy=nearest without=window");
    mixplan_solution *solution;
    Error error;
    assert_int_equal(mixplan_solve(instance, options, &solution, &error), MIXPLAN_BAD_INPUT);
    assert_null(solution);
    assert_contains(error.message, "'nearest' uses no model in the role 'window'");
    mixplan_options_free(options);
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(corner_cases_get_a_plan_no_worse_than_the_nearest_tube),
        cmocka_unit_test(auto_takes_the_best_scheduler_on_short_instances),
        cmocka_unit_test(auto_goes_by_operations_and_time_at_the_contests_sizes),
        cmocka_unit_test(threads_never_change_the_plan),
        cmocka_unit_test(cancel_at_any_moment_still_gives_a_legal_plan),
        cmocka_unit_test(a_time_limit_too_short_for_anything_gives_a_legal_plan),
        cmocka_unit_test(strategy_that_does_not_fit_gives_way),
        cmocka_unit_test(role_that_the_strategy_lacks_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
