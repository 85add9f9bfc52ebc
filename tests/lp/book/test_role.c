#include "support/books.h"

static const char TWO_TUBES[] = "3 2 4 40 700\n1 0 0\n0 1 0\n.5 .5 0\n.25 .75 0\n.5 .5 0\n.7 .3 0\n";

static const char *model_option(const char *statements) {
    static char text[1000];
    snprintf(text, sizeof text, "# role: book\nset TARGETS; set TUBES;\n%s\n", statements);
    const char *path = write_scratch("mine.mod", text);
    snprintf(text, sizeof text, "model=%s", path);
    return text;
}

static Error failure_of(const Instance *instance, const char *options) {
    mixplan_options *made = options_from(options);
    mixplan_solution *solution;
    Error error = {0};
    assert_int_not_equal(mixplan_solve(instance, made, &solution, &error), MIXPLAN_OK);
    mixplan_options_free(made);
    return error;
}

/* The targets ask for 1.95 g and 2.05 g. Two grams of each miss by 0.05 * sqrt(2), and a fifth gram misses nothing. */
TEST(book_weighs_the_gap_against_a_gram_of_waste) {
    Instance *instance = instance_from_text(TWO_TUBES);
    for (int cost = 700; cost <= 720; cost += 20) {
        instance->gram_cost = cost;
        Book *book = book_from_model(instance, "model=book:steering_price=0,steering_reserve=0");
        int grams[2];
        bool wastes = cost < 707;
        assert_int_equal(book_whole_totals(book, grams), !wastes);
        assert_near(book_row(book, 0)[0], wastes ? 0.5 : 0.5125, 1e-7);
        mixplan_book_free(book);
    }
    mixplan_instance_free(instance);
}

TEST(book_finds_good_purchases_from_poor_ones_by_itself) {
    Instance *instance = random_instance(2, 20, 7, 40, 2400, 10000);
    const char *poor = write_scratch("poor.mod", "# role: purchases\nset TUBES; param least_grams; var buy{TUBES};\n"
                                                 "s.t. even{k in TUBES}: buy[k] = floor((least_grams + k) / 7);");
    char options[400];
    snprintf(options, sizeof options, "model=book:steering_reserve=0 model=%s strategy=lanes effort=0.01", poor);
    mixplan_solution *solution = solve_with(instance, options);
    expect(solution->recipe_error_cost <= solution->bound + 10, "%d against a bound of %d",
           (int)solution->recipe_error_cost, (int)solution->bound);
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

TEST(book_batches_beats_nnls_and_always_fits_the_palette_and_the_operations) {
    const int sizes[][4] = {{20, 5, 500, 100}, {20, 9, 24, 3000}, {3, 6, 300, 10}, {2, 4, 40, 0}, {1, 3, 99, 10}};
    for (int i = 0; i < COUNT_OF(sizes); i++) {
        Instance *instance = random_instance((uint64_t)i, sizes[i][0], sizes[i][1], 12, sizes[i][2], sizes[i][3]);
        mixplan_solution *solution = solve_with(instance, "model=book_batches");
        assert_string_equal(solution->strategy, "exact");
        assert_true(solution->from_book && solution->scheduling_cost == 0);
        assert_true(solution->verdict->score < score_with(instance, "strategy=nnls") + (sizes[i][0] == 1));
        mixplan_solution_free(solution);
        mixplan_instance_free(instance);
    }
}

TEST(a_batch_starts_with_its_first_grams_and_may_be_topped_up) {
    Instance *instance = instance_from_text(TWO_TUBES);
    Book *book = book_from_model(instance, model_option("var batch{TARGETS}; var grams{TARGETS, TUBES};"
                                                        "var first_grams{TARGETS, TUBES};"
                                                        "s.t. a{t in TARGETS}: batch[t] = 70 - t mod 2;"
                                                        "s.t. b{t in TARGETS}: first_grams[t,0] = 2;"
                                                        "s.t. c: grams[3,1] = 5;"));
    assert_memory_equal(book->batch_of, ((int[]){0, 1, 0, 1}), 4 * sizeof(int));
    assert_memory_equal(book->amounts, ((double[]){2, 0, 2, 0, 0, 0, 0, 5}), 8 * sizeof(double));
    mixplan_book_free(book);
    mixplan_instance_free(instance);
}

TEST(an_answer_that_is_no_book_names_the_model_and_the_target) {
    const char *const cases[][2] = {
        {"var x; s.t. a: x = 1;", "mine.mod: target 0: all shares are zero"},
        {"var share{TARGETS, TUBES}; s.t. a{t in TARGETS}: share[t,0] = -1;", "target 0: tube_0 is negative"},
        {"var batch{TARGETS}; var grams{TARGETS, TUBES}; s.t. a: batch[0] = 0; s.t. b: grams[0,1] = 4.5;",
         "mine.mod: target 0: tube_1 is not whole grams"},
        {"var batch{TARGETS}; var grams{TARGETS, TUBES}; s.t. a: batch[0] = 0; s.t. b: grams[0,1] = 3;",
         "mine.mod: target 3: too little paint"},
        {"var batch{TARGETS}; var grams{TARGETS, TUBES}; s.t. a: batch[0] = 0; s.t. b: grams[0,1] = 10;",
         "mine.mod: target 0: no room"},
        {"var x >= 1; s.t. a: x <= 0;", "mine.mod: the model is infeasible"},
    };
    Instance *instance = instance_from_text(TWO_TUBES);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Error error = failure_of(instance, model_option(cases[i][0]));
        assert_contains(error.message, cases[i][1]);
    }
    mixplan_instance_free(instance);
}

TEST(far_larger_instances_are_refused_at_once) {
    Instance *instance = random_instance(1, 20, 5, 5000, 50000, 100);
    Error batches = failure_of(instance, "model=book_batches"), shares = failure_of(instance, "model=book");
    assert_contains(batches.message, "takes up to 100 targets, and the instance has 5000");
    assert_contains(shares.message, "takes up to 3000 targets");
    mixplan_instance_free(instance);
}

TEST(a_model_that_the_time_limit_stops_leaves_a_plan_and_a_notice) {
    Instance *instance = random_instance(1, 20, 20, 3000, 9000, 100);
    mixplan_solution *solution = solve_with(instance, "model=book time-limit=1 effort=0.001 without=purchases");
    assert_true(solution->verdict->legal && !solution->from_book);
    assert_contains(solution->notice, "book.mod was stopped before it had an answer");
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(book_weighs_the_gap_against_a_gram_of_waste),
        cmocka_unit_test(book_finds_good_purchases_from_poor_ones_by_itself),
        cmocka_unit_test(book_batches_beats_nnls_and_always_fits_the_palette_and_the_operations),
        cmocka_unit_test(a_batch_starts_with_its_first_grams_and_may_be_topped_up),
        cmocka_unit_test(an_answer_that_is_no_book_names_the_model_and_the_target),
        cmocka_unit_test(far_larger_instances_are_refused_at_once),
        cmocka_unit_test(a_model_that_the_time_limit_stops_leaves_a_plan_and_a_notice),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
