#include "schedule/common/budget.h"

#include "support/support.h"

TEST(without_a_time_limit_it_counts_and_its_progress_never_falls) {
    Control control = {.deadline = INFINITY};
    Job job = {.control = &control, .progress_share = 1};
    WorkBudget budget = budget_start(&job, 100, 1, SPEED_OF_LATE);
    budget_spend(&budget, 25);
    assert_near(budget_left(&budget), 75, 0);
    assert_near(control.done, 0.25, 0);
    budget.total += 100;
    budget_spend(&budget, 5);
    assert_near(budget_left(&budget), 170, 0);
    assert_near(control.done, 0.25, 0);
    budget_spend(&budget, 500);
    assert_near(control.done, 1, 0);
}

/* Time passes by moving the deadline, in steps so long that the real clock does not matter. Of ten steps' time, two go
 * on 100 units of work each, and two on 300. */
static double work_left_after_speeding_up(SpeedMemory memory) {
    const double step = 1e6;
    Control control = {.deadline = clock_seconds() + 10 * step};
    Job job = {.control = &control};
    WorkBudget budget = budget_start(&job, 1e9, 1, memory);
    for (int i = 0; i < 4; i++) {
        control.deadline -= step;
        budget_spend(&budget, i < 2 ? 100 : 300);
    }
    double left = budget_left(&budget);
    control.cancelled = true;
    assert_near(budget_left(&budget), 0, 0);
    return left;
}

TEST(a_time_limit_leaves_what_the_measured_speed_allows) {
    assert_in_range(work_left_after_speeding_up(SPEED_OF_RUN), 0.9 * 6 * 200, 6 * 200);
    assert_in_range(work_left_after_speeding_up(SPEED_OF_LATE), 0.9 * 6 * 300, 6 * 300);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(without_a_time_limit_it_counts_and_its_progress_never_falls),
        cmocka_unit_test(a_time_limit_leaves_what_the_measured_speed_allows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
