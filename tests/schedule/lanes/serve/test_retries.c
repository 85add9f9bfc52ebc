#include "schedule/lanes/serve/retries.h"

#include "lp/glpk/solver.h"
#include "schedule/lanes/setup/setup.h"
#include "support/support.h"

enum { TARGETS = 1000, TROUBLE_AT = 50 };

/* Serves targets without draws. The one before TROUBLE_AT always has `error`. Returns how often that one was served. */
static int times_served(double error_there, double effort) {
    Instance *instance = random_instance(1, 20, 4, TARGETS, 20000, 0);
    Models models = models_built_in();
    Control control = {.deadline = INFINITY};
    Job job = {instance, &models, .effort = effort, .control = &control};
    Arena arena = {0};
    Builder *builder = builder_create(instance);
    LaneSetting setting;
    LaneLedger ledger;
    LanePace pace;
    Retries *retries = ARENA_NEW(&arena, Retries, 1);
    retries->ledger = &ledger;
    retries->pace = &pace;
    retries->lookahead = ARENA_NEW(&arena, Lookahead, 1);
    assert_ok(lanes_set_up(&job, &arena, &setting, &error));
    ledger_start(&ledger, &setting, builder);
    pace = pacing_start(&job, &ledger);
    int times = 0;
    while (ledger.target < 2 * TROUBLE_AT) {
        retries_note(retries);
        ledger_deliver(&ledger, NULL);
        times += ledger.target == TROUBLE_AT;
        ledger.last_error = ledger.target == TROUBLE_AT ? error_there : 0;
        retries_review(retries, 1e-6);
        assert_int_equal(builder->palette.deliveries, ledger.target);
        assert_int_equal(plan_length(builder->plan), 2 * ledger.target);
    }
    builder_free(builder);
    arena_free(&arena);
    mixplan_instance_free(instance);
    return times;
}

TEST(a_usual_error_is_kept) { assert_int_equal(times_served(1e-5, 0.1), 1); }
TEST(a_modest_error_gets_one_more_try) { assert_int_equal(times_served(1e-4, 0.1), 2); }
TEST(a_large_error_gets_a_few_tries_and_then_stands) { assert_int_equal(times_served(1, 0.1), 5); }
TEST(very_small_efforts_go_back_too) { assert_int_equal(times_served(1, 0.001), 5); }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_usual_error_is_kept),
        cmocka_unit_test(a_modest_error_gets_one_more_try),
        cmocka_unit_test(a_large_error_gets_a_few_tries_and_then_stands),
        cmocka_unit_test(very_small_efforts_go_back_too),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failed;
}
