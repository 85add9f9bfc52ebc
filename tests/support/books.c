#include "support/books.h"

#include "problem/plan.h"

Book *book_from_csv(const Instance *instance, const char *csv) {
    Book *book;
    assert_ok(mixplan_book_parse(instance, "b.csv", csv, strlen(csv), &book, &error));
    return book;
}

Book *book_from_model(const Instance *instance, const char *options) {
    mixplan_options *made = options_from(options);
    mixplan_recipes *recipes;
    Book *book;
    assert_ok(mixplan_find_recipes(instance, made, &recipes, &error));
    assert_ok(mixplan_book_create(instance, mixplan_book_amounts(recipes->book), mixplan_book_batches(recipes->book),
                                  &book, &error));
    mixplan_recipes_free(recipes);
    mixplan_options_free(made);
    return book;
}

mixplan_solution *schedule_with(const Instance *instance, const Book *book, const char *options) {
    mixplan_options *made = options_from(options);
    mixplan_solution *solution;
    assert_ok(mixplan_schedule(instance, book, made, &solution, &error));
    mixplan_options_free(made);
    assert_true(solution->verdict->legal && solution->from_book);
    assert_int_equal(solution->verdict->score,
                     1 + solution->recipe_error_cost + solution->recipe_waste_cost + solution->scheduling_cost);
    return solution;
}

void assert_buys_the_totals(const mixplan_plan *plan, const Book *book) {
    int totals[MIXPLAN_MAX_TUBES], bought[MIXPLAN_MAX_TUBES] = {0};
    assert_true(book_whole_totals(book, totals));
    for (size_t i = 0; i < plan_length(plan); i++)
        if (plan_at(plan, i).kind == MIXPLAN_ADD) bought[plan_at(plan, i).other]++;
    for (int k = 0; k < book->tube_count; k++)
        expect(bought[k] == totals[k], "%d g of tube %d, not %d", bought[k], k, totals[k]);
}
