#include "solve/rounds/ladder.h"

#include "support/support.h"

static const Instance CONTEST = {20, 10, 1000, 8000, 100};

static Ladder ladder_for(double effort, double limit, RunKind kind) {
    Job job = {.instance = &CONTEST, .effort = effort ? effort : 1, .fill_time = !effort};
    return ladder_make(&job, limit, kind);
}

TEST(a_short_run_is_one_round_with_all_the_effort_and_time) {
    static const double RUNS[][2] = {{1, INFINITY}, {0, 3}, {0, 10}, {0.5, 28800}, {100, 3}};
    for (int i = 0; i < COUNT_OF(RUNS); i++) {
        Ladder ladder = ladder_for(RUNS[i][0], RUNS[i][1], RUN_SOLVE);
        Standing standing = {.spare_effort = 0.5};
        assert_int_equal(ladder_next_round(&ladder, &standing, RUNS[i][1]), 1000);
        assert_true(standing.round.seconds == RUNS[i][1] && (!RUNS[i][0] || standing.round.effort == RUNS[i][0]));
        assert_int_equal(ladder_seed(&ladder, &standing, 7), 7);
        standing.rounds++;
        assert_int_equal(ladder_next_round(&ladder, &standing, 1), 0);
    }
}

TEST(at_any_moment_of_a_long_run_a_round_of_a_sixth_of_the_time_is_over) {
    for (int step = 0; step < 40; step++) {
        double limit = 11 * pow(1.3, step), elapsed = 0, longest = 0;
        Ladder ladder = ladder_for(0, limit, RUN_SOLVE);
        for (Standing standing = {0}; standing.rounds < ladder.rungs; standing.rounds++) {
            assert_int_equal(ladder_next_round(&ladder, &standing, limit - elapsed), 1000);
            elapsed += standing.round.seconds;
            assert_true(standing.rounds ? longest > elapsed / 6 : elapsed <= 1);
            longest = standing.round.seconds;
        }
        assert_near(elapsed, limit, 1e-6);
        assert_true(longest > 0.72 * limit);
    }
}

/* The targets that the last rung of `improve` plans, if the two before it scored 2,000 and then 1,000. */
static int targets_of_last_rung(int64_t given) {
    Ladder ladder = ladder_for(10, INFINITY, RUN_IMPROVE);
    Plan plan = {0};
    Standing standing = {&plan, {.score = given}, .rounds = ladder.rungs - 1, .fresh_scores = {1000, 2000}};
    return ladder_next_round(&ladder, &standing, INFINITY);
}

TEST(improve_starts_afresh_only_if_that_may_win) {
    assert_int_equal(targets_of_last_rung(900), 1000);
    assert_int_equal(targets_of_last_rung(300), 500);
}

TEST(improve_spends_its_effort_and_no_more) {
    Ladder ladder = ladder_for(10, INFINITY, RUN_IMPROVE);
    Standing standing = {0};
    double spent = 0;
    int shortest = 1000;
    for (int targets; (targets = ladder_next_round(&ladder, &standing, INFINITY)); standing.rounds++) {
        spent += standing.round.effort;
        if (targets < shortest) shortest = targets;
    }
    assert_near(spent, 10, ladder.tuning.least_effort);
    assert_int_equal(shortest, ladder.tuning.shortest_tail);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_short_run_is_one_round_with_all_the_effort_and_time),
        cmocka_unit_test(at_any_moment_of_a_long_run_a_round_of_a_sixth_of_the_time_is_over),
        cmocka_unit_test(improve_starts_afresh_only_if_that_may_win),
        cmocka_unit_test(improve_spends_its_effort_and_no_more),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
