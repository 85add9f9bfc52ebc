#include "support/support.h"

/* Black and white tubes, and one target that is a quarter white. */
static int64_t quarter_grey_score(int operations, int gram_cost, const char *options) {
    char text[128];
    snprintf(text, sizeof text, "3 2 1 %d %d  0 0 0  1 1 1  0.25 0.25 0.25", operations, gram_cost);
    Instance *instance = instance_from_text(text);
    int64_t score = score_with(instance, options);
    mixplan_instance_free(instance);
    return score;
}

TEST(nnls_rounds_to_as_many_grams_as_pay) {
    assert_int_equal(quarter_grey_score(100, 10, "strategy=nnls"), 1 + 3 * 10);
    assert_int_equal(quarter_grey_score(100, 10000, "strategy=nnls"), 1 + 4330);
}

TEST(nnls_keeps_within_the_operations) {
    assert_int_equal(quarter_grey_score(6, 10, "strategy=nnls"), 1 + 2 * 10 + 1443);
}

TEST(greedy_adds_at_most_three_grams) {
    assert_int_equal(quarter_grey_score(100, 10, "strategy=greedy"), 1 + 2 * 10 + 1443);
}

TEST(greedy_reuses_leftovers_without_toggles) {
    Instance *instance = random_instance(1, 20, 10, 1000, 2100, 3000);
    mixplan_solution *solution = solve_with(instance, "strategy=greedy");
    assert_int_equal(solution->verdict->toggles, 0);
    assert_in_range(solution->verdict->adds, 1000, 1005);
    assert_true(5 * solution->verdict->score < score_with(instance, "strategy=nearest"));
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nnls_rounds_to_as_many_grams_as_pay),
        cmocka_unit_test(nnls_keeps_within_the_operations),
        cmocka_unit_test(greedy_adds_at_most_three_grams),
        cmocka_unit_test(greedy_reuses_leftovers_without_toggles),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
