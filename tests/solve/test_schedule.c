/* Scheduling books of shares. */
#include "base/random.h"
#include "support/books.h"

/* Spreads H random grams over the rows, an eighth at a time. */
static Book *whole_book(const Instance *instance, uint64_t seed) {
    Book *book = book_allocate(instance, "book", false);
    assert_non_null(book);
    Random random = random_stream(seed, 2);
    for (int gram = 0; gram < instance->target_count; gram++) {
        int tube = random_below(&random, instance->tube_count);
        for (int part = 0; part < 8; part++) book_row(book, (gram + part * part) % instance->target_count)[tube]++;
    }
    return book;
}

TEST(exact_recipes_get_the_very_plan_that_solve_makes) {
    const int operations[] = {400, 2000};
    for (int i = 0; i < COUNT_OF(operations); i++) {
        Instance *instance = random_instance(3, 20, 7, 60, operations[i], 500);
        Book *book = book_from_model(instance, "");
        mixplan_solution *solved = solve_with(instance, "effort=0.02");
        mixplan_solution *scheduled = schedule_with(instance, book, "effort=0.02");
        assert_true(same_plans(solved->plan, scheduled->plan));
        assert_false(solved->from_book);
        assert_int_equal(scheduled->recipe_error_cost, 0);
        mixplan_solution_free(solved);
        mixplan_solution_free(scheduled);
        mixplan_book_free(book);
        mixplan_instance_free(instance);
    }
}

TEST(deliveries_have_the_recipes_colours_and_not_the_targets) {
    Instance *instance = random_instance(4, 20, 5, 60, 3000, 500), *other = random_instance(4, 20, 5, 60, 3000, 500);
    for (int t = 0; t < 60; t++) other->targets[t] = instance->targets[59 - t];
    Book *book = book_from_model(other, "model=book");
    mixplan_solution *solution = schedule_with(instance, book, "effort=0.05");
    mixplan_verdict *verdict;
    assert_ok(mixplan_judge(other, solution->plan, &verdict, &error));
    expect(verdict->error_cost < 1000 && solution->recipe_error_cost > 50000, "%d from the recipes, which are %d off",
           (int)verdict->error_cost, (int)solution->recipe_error_cost);
    assert_near(solution->scheduling_cost - solution->verdict->waste_cost, 0, 1000);
    mixplan_verdict_free(verdict);
    mixplan_solution_free(solution);
    mixplan_book_free(book);
    mixplan_instance_free(instance);
    mixplan_instance_free(other);
}

TEST(whole_totals_are_bought_by_any_strategy_at_any_size_and_in_any_hurry) {
    const char *const options[] = {"strategy=forest effort=0.01",
                                   "strategy=lanes effort=0.01",
                                   "strategy=batch effort=0.01",
                                   "strategy=greedy",
                                   "strategy=nnls",
                                   "strategy=nearest",
                                   "strategy=forest time-limit=0.05",
                                   "strategy=lanes time-limit=0.05",
                                   "time-limit=0.001"};
    const int sizes[][4] = {{20, 5, 40, 80}, {20, 12, 60, 250}, {20, 6, 40, 1200}, {14, 40, 50, 1000},
                            {1, 3, 9, 100},  {3, 4, 30, 200},   {20, 9, 1, 100}};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        Instance *instance =
            random_instance((uint64_t)i, sizes[i][0], sizes[i][1], sizes[i][2], sizes[i][3], i % 2 * 9);
        instance->tubes[1] = instance->tubes[i % 2];
        Book *book = whole_book(instance, (uint64_t)i);
        for (int j = 0; j < COUNT_OF(options); j++) {
            mixplan_solution *solution = schedule_with(instance, book, options[j]);
            assert_buys_the_totals(solution->plan, book);
            mixplan_solution_free(solution);
        }
        mixplan_book_free(book);
        mixplan_instance_free(instance);
    }
}

/* Swapping tubes afterwards would cost thousands of points a gram. */
TEST(the_forest_and_the_lanes_aim_at_whole_totals_themselves) {
    const char *const options[] = {"strategy=forest effort=0.05", "strategy=lanes effort=0.05"};
    for (int i = 0; i < COUNT_OF(options); i++) {
        Instance *instance = random_instance(5, 20, 12, 100, i ? 3000 : 1300, 5000);
        Book *book = book_from_model(instance, "model=book set=book.nodes=1");
        mixplan_solution *solution = schedule_with(instance, book, options[i]);
        assert_buys_the_totals(solution->plan, book);
        expect(solution->scheduling_cost < 2000, "%s adds %d", options[i], (int)solution->scheduling_cost);
        mixplan_solution_free(solution);
        mixplan_book_free(book);
        mixplan_instance_free(instance);
    }
}

TEST(a_book_for_another_instance_is_refused) {
    Instance *instance = random_instance(1, 5, 3, 8, 50, 1), *longer = random_instance(1, 5, 3, 9, 50, 1);
    Book *book = whole_book(instance, 0);
    mixplan_solution *solution;
    Error error;
    assert_int_equal(mixplan_schedule(longer, book, NULL, &solution, &error), MIXPLAN_BAD_INPUT);
    assert_contains(error.message, "the book is for K = 3 and H = 8");
    assert_null(solution);
    mixplan_book_free(book);
    mixplan_instance_free(instance);
    mixplan_instance_free(longer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_recipes_get_the_very_plan_that_solve_makes),
        cmocka_unit_test(deliveries_have_the_recipes_colours_and_not_the_targets),
        cmocka_unit_test(whole_totals_are_bought_by_any_strategy_at_any_size_and_in_any_hurry),
        cmocka_unit_test(the_forest_and_the_lanes_aim_at_whole_totals_themselves),
        cmocka_unit_test(a_book_for_another_instance_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
