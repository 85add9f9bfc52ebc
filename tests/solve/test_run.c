#include "support/support.h"

#include "schedule/common/leg.h"
#include "solve/planning.h"
#include "solve/supervise.h"

#include <pthread.h>
#include <sys/stat.h>

typedef struct {
    const Instance *instance;
    pthread_t caller;
    int plans, wanted; /* it cancels once it has seen so many */
    int64_t score, bound;
} Follower;

static void follow(const mixplan_solution *best, int64_t bound, void *context) {
    Follower *follower = context;
    assert_true(pthread_equal(pthread_self(), follower->caller));
    follower->bound = bound;
    if (!best) return;
    Verdict verdict;
    assert_ok(judge_replay(follower->instance, best->plan, NULL, &verdict, &error));
    assert_true(verdict.legal && verdict.score == best->verdict->score);
    assert_true(!follower->plans++ || verdict.score < follower->score);
    follower->score = verdict.score;
}

static bool wants_more(double done, void *context) {
    const Follower *follower = context;
    return done >= 0 && follower->plans < follower->wanted;
}

static mixplan_solution *solve_followed(Follower *follower, const char *text) {
    mixplan_options *options = options_from(text);
    mixplan_options_set_best(options, follow, follower);
    mixplan_options_set_progress(options, wants_more, follower);
    mixplan_solution *solution;
    assert_ok(mixplan_solve(follower->instance, options, &solution, &error));
    mixplan_options_free(options);
    return solution;
}

TEST(a_long_run_tells_of_each_better_plan_and_a_cancel_returns_the_best) {
    Instance *instance = random_instance(1, 20, 8, 100, 700, 100);
    Follower follower = {instance, pthread_self(), .wanted = 2};
    mixplan_solution *solution = solve_followed(&follower, "strategy=forest effort=1000");
    assert_true(solution->cancelled && follower.plans >= 2);
    assert_in_range(solution->verdict->score, follower.bound, follower.score);
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

TEST(a_run_stops_once_its_plan_meets_the_bound) {
    Instance *instance = instance_from_text("4 2 2 20 100\n1 0 0\n0 1 0\n0.5 0.5 0\n0.5 0.5 0\n");
    mixplan_solution *solution = solve_with(instance, "time-limit=1000h set=rounds.patience=100000");
    assert_int_equal(solution->verdict->score, solution->bound);
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

/* The grace is ample, so that the effort and not the machine's load sets the work. */
TEST(a_short_run_that_is_cancelled_still_lets_its_scheduler_finish) {
    Instance *instance = random_instance(2, 20, 8, 100, 700, 100);
    Follower follower = {instance, pthread_self(), .wanted = 0};
    mixplan_solution *solution = solve_followed(&follower, "strategy=forest effort=0.03 set=rounds.grace=10");
    assert_true(solution->cancelled);
    assert_in_range(solution->verdict->score, 1, score_with(instance, "strategy=greedy") / 2);
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

/* Each save gives the file another inode or time. */
static uint64_t checkpoint_version(void) {
    struct stat file = {0};
    stat(scratch_path("saved"), &file);
    return file.st_ino ^ (uint64_t)file.st_mtim.tv_nsec << 32;
}

static bool until_saved(double done, void *version) {
    return done >= 0 && checkpoint_version() == *(uint64_t *)version;
}

/* Stops the run after each checkpoint that it notices, and counts the stops. */
static mixplan_solution *improve_in_pieces(const Instance *instance, const char *text, int *stops) {
    mixplan_options *options = options_from(text);
    remove(scratch_path("saved"));
    assert_ok(mixplan_options_set(options, "checkpoint", scratch_path("saved"), &error));
    mixplan_solution *solution = NULL;
    for (*stops = -1; !solution || solution->cancelled; ++*stops) {
        uint64_t version = checkpoint_version();
        mixplan_options_set_progress(options, until_saved, &version);
        assert_ok(mixplan_options_set(options, "threads", *stops % 2 ? "1" : "2", &error));
        mixplan_solution_free(solution);
        assert_ok(mixplan_improve(instance, NULL, options, &solution, &error));
    }
    mixplan_options_free(options);
    return solution;
}

/* `improve` has rungs and tails at any effort. */
TEST(a_run_that_is_resumed_makes_the_same_plan) {
    static const char *const OPTIONS[] = {
        "strategy=forest effort=0.1 set=rounds.leg_effort=0.001 set=rounds.least_effort=0.005",
        "strategy=lanes effort=0.1 set=rounds.leg_effort=0.0005 set=rounds.least_effort=0.005 set=lanes.checkpoints=2 "
        "set=lanes.tail=2"};
    for (int i = 0; i < COUNT_OF(OPTIONS); i++) {
        Instance *instance = random_instance(3, 14, 6, 50, i ? 900 : 300, 100);
        int stops;
        mixplan_options *options = options_from(OPTIONS[i]);
        mixplan_solution *whole;
        assert_ok(mixplan_improve(instance, NULL, options, &whole, &error));
        mixplan_options_free(options);
        mixplan_solution *resumed = improve_in_pieces(instance, OPTIONS[i], &stops);
        assert_true(stops > 0 && same_plans(whole->plan, resumed->plan));
        assert_string_equal(whole->strategy, resumed->strategy);
        mixplan_solution_free(whole);
        mixplan_solution_free(resumed);
        mixplan_instance_free(instance);
    }
}

/* The time limit is ample, so that the effort alone sets the work. */
TEST(under_a_time_limit_checkpoints_leave_the_beam_alone_and_can_be_resumed) {
    Instance *instance = random_instance(6, 20, 8, 200, 1200, 100);
    static const char PLAIN[] = "strategy=forest effort=0.05 time-limit=1h set=forest.end_share=0.01 "
                                "set=forest.end_overtime=0 set=rounds.leg_effort=0.002";
    mixplan_solution *plain = solve_with(instance, PLAIN), *saved;
    mixplan_options *options = options_from(PLAIN);
    remove(scratch_path("saved"));
    assert_ok(mixplan_options_set(options, "checkpoint", scratch_path("saved"), &error));
    assert_ok(mixplan_solve(instance, options, &saved, &error));
    assert_true(same_plans(plain->plan, saved->plan));

    int stops;
    mixplan_solution *resumed = improve_in_pieces(instance, PLAIN, &stops);
    assert_true(stops > 0);
    assert_in_range(resumed->verdict->score, 1, score_with(instance, "strategy=greedy") / 2);
    mixplan_solution_free(plain);
    mixplan_solution_free(saved);
    mixplan_solution_free(resumed);
    mixplan_options_free(options);
    mixplan_instance_free(instance);
}

typedef struct {
    Brief brief;
    Leg leg;
    Solution made;
} OneLeg;

static Status play(const Job *job, void *context, Error *error) {
    OneLeg *one = context;
    Job with_leg = *job;
    with_leg.leg = &one->leg;
    return planning_run(&with_leg, &one->brief, &one->made, error);
}

/* Has one strategy take over another's plan of 150 targets at the 80th. Gives the ratio of the scores, or 0 if it
 * declines. */
static double take_over(const char *maker, const char *taker, int operations) {
    Instance *instance = random_instance(4, 20, 8, 150, operations, 100);
    mixplan_solution *first = solve_with(instance, maker);
    Handover handover;
    assert_true(handover_cut(&handover, first->plan, 80));
    mixplan_options *options = options_from(taker);
    OneLeg one = {{options, INFINITY}, {&handover, INFINITY}};
    assert_ok(supervise(instance, options, play, &one, &error));
    double ratio = one.leg.end == LEG_DECLINED ? 0 : (double)one.made.verdict.score / (double)first->verdict->score;
    if (ratio > 0) { /* each target before the cut gets the same colour */
        Handover again;
        Verdict before, after;
        assert_true(handover_cut(&again, one.made.plan, 80));
        assert_ok(judge_replay(instance, handover.plan, NULL, &before, &error));
        assert_ok(judge_replay(instance, again.plan, NULL, &after, &error));
        assert_near(after.error, before.error, 1e-9);
        handover_free(&again);
    }
    mixplan_plan_free(one.made.plan);
    handover_free(&one.leg.to);
    handover_free(&handover);
    mixplan_options_free(options);
    mixplan_solution_free(first);
    mixplan_instance_free(instance);
    return ratio;
}

TEST(a_scheduler_takes_over_the_plans_that_it_could_have_made) {
    double forest = take_over("strategy=forest effort=0.005", "effort=0.05", 900);
    double lanes = take_over("strategy=lanes effort=0.005", "effort=0.2 strategy=lanes", 2700);
    expect(forest > 0 && forest < 1 && lanes > 0 && lanes < 1, "the ratios are %g and %g", forest, lanes);
    assert_true(take_over("strategy=nearest", "effort=0.005", 2700) == 0);
    assert_true(take_over("strategy=forest effort=0.005", "strategy=lanes", 2700) == 0);
    assert_true(take_over("strategy=forest effort=0.005", "strategy=greedy", 900) == 0);
}

TEST(improve_returns_a_better_plan_or_the_given_one) {
    Instance *instance = random_instance(5, 20, 8, 60, 400, 100);
    mixplan_solution *poor = solve_with(instance, "strategy=greedy"), *better, *kept, *none;
    mixplan_options *good = options_from("effort=0.05"), *bad = options_from("strategy=nearest");
    assert_ok(mixplan_improve(instance, poor->plan, good, &better, &error));
    assert_in_range(better->verdict->score, 1, poor->verdict->score / 2);
    assert_ok(mixplan_improve(instance, better->plan, bad, &kept, &error));
    assert_true(same_plans(kept->plan, better->plan));
    assert_string_equal(kept->strategy, "given");
    Plan *partial = plan_copy(poor->plan, 10);
    assert_int_equal(mixplan_improve(instance, partial, good, &none, NULL), MIXPLAN_BAD_INPUT);
    mixplan_plan_free(partial);
    mixplan_solution_free(poor);
    mixplan_solution_free(better);
    mixplan_solution_free(kept);
    mixplan_options_free(good);
    mixplan_options_free(bad);
    mixplan_instance_free(instance);
}

TEST(a_time_limit_may_have_a_unit) {
    static const char *const GOOD[] = {"5400", "5400s", "90m", "1.5h", "0.0625d"};
    static const char *const BAD[] = {"", "h", "0m", "-1h", "8hh", "8 h", "1h30m", "1e308d"};
    Options options = options_default();
    for (int i = 0; i < COUNT_OF(GOOD); i++) {
        assert_ok(mixplan_options_set(&options, "time-limit", GOOD[i], &error));
        assert_near(options.time_limit, 5400, 0);
    }
    for (int i = 0; i < COUNT_OF(BAD); i++)
        assert_int_equal(mixplan_options_set(&options, "time-limit", BAD[i], NULL), MIXPLAN_BAD_INPUT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_run_tells_of_each_better_plan_and_a_cancel_returns_the_best),
        cmocka_unit_test(a_run_stops_once_its_plan_meets_the_bound),
        cmocka_unit_test(a_short_run_that_is_cancelled_still_lets_its_scheduler_finish),
        cmocka_unit_test(a_run_that_is_resumed_makes_the_same_plan),
        cmocka_unit_test(under_a_time_limit_checkpoints_leave_the_beam_alone_and_can_be_resumed),
        cmocka_unit_test(a_scheduler_takes_over_the_plans_that_it_could_have_made),
        cmocka_unit_test(improve_returns_a_better_plan_or_the_given_one),
        cmocka_unit_test(a_time_limit_may_have_a_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
