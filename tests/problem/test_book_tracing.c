#include "support/books.h"

/* The top row is one well of two cells, and the bottom row has two single cells. */
static Book *book_of(const char *operations) {
    Instance *instance = instance_from_text("2 2 2 20 100\n1 0 0\n0 1 0\n.5 .5 0\n.25 .75 0\n");
    char text[200];
    snprintf(text, sizeof text, "0 1  1 1\n%s", operations);
    mixplan_plan *plan;
    Book *book;
    assert_ok(mixplan_plan_parse(instance, "plan", text, strlen(text), &plan, &error));
    assert_ok(mixplan_book_of_plan(instance, plan, &book, &error));
    mixplan_plan_free(plan);
    mixplan_instance_free(instance);
    return book;
}

TEST(a_plan_is_of_batches_if_a_book_of_them_gives_the_same_error_and_waste) {
    const struct {
        const char *operations;
        int batches; /* 0 for shares */
        double amounts[4];
    } cases[] = {
        {"1 0 0 0  1 0 0 1  2 0 0  1 0 0 1  2 0 0", 1, {1, 1, 0, 1}},                /* topped up */
        {"1 0 0 0  1 0 0 1  2 0 0  3 0 0  1 0 0 1  2 0 0", 2, {1, 1, 0, 1}},         /* emptied between */
        {"1 1 0 1  1 0 0 0  2 0 0  2 1 0", 2, {1, 0, 0, 1}},                         /* mixed ahead */
        {"1 1 0 0  2 1 0  1 1 0 1  4 0 0 1 0  1 0 0 0  2 0 0", 2, {1, 0, 1, 1}},     /* widened */
        {"1 0 0 0  1 0 0 1  3 0 0  1 0 0 1  2 0 0  2 0 0", 0, {.25, .75, .25, .75}}, /* thinned, then topped up */
        {"1 0 0 0  1 0 0 1  4 0 0 0 1  2 0 0  2 0 1", 0, {.5, .5, .5, .5}},          /* divided */
        {"1 1 0 0  1 1 1 1  4 1 0 1 1  2 1 0  2 1 0", 0, {.5, .5, .5, .5}},          /* merged */
        {"1 1 0 0  1 1 0 1  2 1 0  1 1 0 1  2 1 0", 0, {1, 0, 0, 1}},                /* spilt */
        {"1 1 0 0  2 1 0  1 1 0 1  2 1 0  1 0 0 0", 0, {1, 0, 0, 1}},                /* bought for no one */
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Book *book = book_of(cases[i].operations);
        assert_int_equal(book->batch_of ? book->batch_of[1] + 1 : 0, cases[i].batches);
        for (int j = 0; j < 4; j++) assert_near(book->amounts[j], cases[i].amounts[j], 1e-15);
        mixplan_book_free(book);
    }
}

TEST(traced_shares_have_the_plans_error) {
    const char *const options[] = {"strategy=forest effort=0.02", "strategy=lanes effort=0.02"};
    Instance *instance = random_instance(1, 20, 6, 40, 800, 10000);
    for (int i = 0; i < COUNT_OF(options); i++) {
        mixplan_solution *solution = solve_with(instance, options[i]);
        Book *book;
        assert_ok(mixplan_book_of_plan(instance, solution->plan, &book, &error));
        assert_null(book->batch_of);
        Colour colours[40];
        assert_true(book_colours(book, instance, colours));
        double missed = 0;
        for (int t = 0; t < 40; t++) missed += colour_distance(colours[t], instance->targets[t]);
        assert_near(missed, solution->verdict->error, 1e-10);
        if (!solution->verdict->waste_cost) assert_buys_the_totals(solution->plan, book);
        mixplan_book_free(book);
        mixplan_solution_free(solution);
    }
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plan_is_of_batches_if_a_book_of_them_gives_the_same_error_and_waste),
        cmocka_unit_test(traced_shares_have_the_plans_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
