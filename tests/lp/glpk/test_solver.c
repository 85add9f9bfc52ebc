/* One test for each way in which GLPK can surprise its caller. */
#include "base/thread.h"
#include "lp/glpk/guard.h"
#include "lp/model/catalogue.h"
#include "support/support.h"

#include <unistd.h>

static const char SMALL[] = "var x >= 0; var y >= 0; var unused; minimize z: x + 2 * y + 5; s.t. enough: x + y >= 3;";

/* The relaxation is always feasible, and no whole solution is. */
static const char PARITY[] = "var x{1..41} binary; minimize z: x[1]; s.t. odd: sum{i in 1..41} 2 * x[i] = 41;";

static Model model_of(const char *text, bool chosen) {
    return (Model){
        .name = "m.mod", .text = text, .role = ROLE_GRAMS, .authority = chosen ? MODEL_DECIDES : MODEL_ADVISES};
}

static Lp *opened(const Model *model) {
    Lp *lp;
    assert_ok(lp_open(&(LpData){.model = model}, &lp, &error));
    return lp;
}

static LpResult solved(Lp *lp, LpLimits limits) {
    LpResult result;
    assert_ok(lp_solve(lp, &limits, &result, &error));
    return result;
}

static LpResult solved_once(const char *text, LpLimits limits) {
    Model model = model_of(text, false);
    Lp *lp = opened(&model);
    LpResult result = solved(lp, limits);
    lp_close(lp);
    return result;
}

TEST(solve_starts_from_the_last_basis) {
    Model model = model_of(SMALL, false);
    Lp *lp = opened(&model);
    assert_true(solved(lp, (LpLimits){0}).iterations > 0);
    lp_set_row_bounds(lp, lp_row(lp, "enough"), 4, INFINITY);
    LpResult again = solved(lp, (LpLimits){.dual = true});
    assert_int_equal(again.iterations, 0);
    assert_near(again.objective, 9, 1e-12);
    assert_near(lp_dual(lp, lp_row(lp, "enough")), 1, 1e-12);
    lp_close(lp);
}

TEST(equal_bounds_fix_a_variable) {
    Model model = model_of(SMALL, false);
    Lp *lp = opened(&model);
    lp_set_column_bounds(lp, lp_column(lp, "y"), 2, 2);
    assert_near(solved(lp, (LpLimits){0}).objective, 10, 1e-12);
    lp_close(lp);
}

TEST(dropped_variables_and_bad_indices_read_as_zero) {
    Model model = model_of(SMALL, false);
    Lp *lp = opened(&model);
    assert_int_equal(lp_column(lp, "unused"), 0);
    const int indices[] = {0, -1, 99};
    for (int i = 0; i < COUNT_OF(indices); i++) {
        lp_set_cost(lp, indices[i], 1);
        lp_set_row_bounds(lp, indices[i], 0, 1);
        assert_near(solved(lp, (LpLimits){0}).objective, 8, 1e-12);
        assert_true(lp_value(lp, indices[i]) == 0 && lp_dual(lp, indices[i]) == 0);
    }
    lp_close(lp);
}

TEST(nan_is_caught_at_the_boundary) {
    Model model = model_of("param p; var x >= p; minimize z: x;", false);
    LpData data = {.model = &model};
    lp_data_number(&data, "p", NAN);
    Lp *lp;
    Error failure;
    assert_int_equal(lp_open(&data, &lp, &failure), MIXPLAN_INTERNAL_ERROR);
    assert_contains(failure.message, "p is not a finite number");
    model = model_of(SMALL, false);
    lp = opened(&model);
    lp_set_cost(lp, 1, NAN);
    assert_int_equal(lp_solve(lp, &(LpLimits){0}, &(LpResult){0}, &failure), MIXPLAN_INTERNAL_ERROR);
    lp_close(lp);
}

static void misuse_glpk(void *problem) { glp_set_obj_coef(problem, 99, 1); }

TEST(abort_becomes_an_error_and_lost_problems_are_not_touched) {
    Model model = model_of(SMALL, false);
    Lp *lp = opened(&model);
    Error failure;
    assert_int_equal(guard_run(&model, misuse_glpk, lp->problem, &failure), MIXPLAN_BAD_MODEL);
    assert_contains(failure.message, "column number out of range");
    assert_int_equal(lp_solve(lp, &(LpLimits){0}, &(LpResult){0}, &failure), MIXPLAN_INTERNAL_ERROR);
    lp_close(lp);
    assert_near(solved_once(SMALL, (LpLimits){0}).objective, 8, 1e-12);
}

TEST(callers_own_problems_survive_a_solve) {
    glp_prob *mine = glp_create_prob();
    glp_add_cols(mine, 3);
    Instance *instance = random_instance(1, 4, 4, 5, 20, 10);
    mixplan_solution_free(solve_with(instance, "strategy=batch threads=1"));
    assert_int_equal(glp_get_num_cols(mine), 3);
    glp_delete_prob(mine);
    mixplan_instance_free(instance);
}

static void *solve_talkative_model(void *status) {
    Model model = model_of("printf 'hello'; display 1; var x >= 1; minimize z: x;", false);
    Lp *lp;
    *(Status *)status = lp_open(&(LpData){.model = &model}, &lp, NULL);
    if (lp) *(Status *)status = lp_solve(lp, &(LpLimits){0}, &(LpResult){0}, NULL);
    lp_close(lp);
    lp_end_thread();
    return NULL;
}

TEST(nothing_is_printed_from_a_new_thread) {
    fflush(stdout);
    FILE *capture = tmpfile();
    int saved = dup(STDOUT_FILENO);
    expect(capture && saved >= 0 && dup2(fileno(capture), STDOUT_FILENO) >= 0, "cannot capture the output");
    pthread_t thread;
    Status status = MIXPLAN_INTERNAL_ERROR;
    if (thread_start(&thread, solve_talkative_model, &status)) pthread_join(thread, NULL);
    fflush(stdout);
    dup2(saved, STDOUT_FILENO);
    close(saved);
    assert_int_equal(status, MIXPLAN_OK);
    assert_int_equal(lseek(fileno(capture), 0, SEEK_END), 0);
    fclose(capture);
}

TEST(return_code_zero_is_not_taken_for_optimal) {
    const struct {
        const char *text;
        LpOutcome outcome;
    } cases[] = {
        {"var x >= 0; s.t. a: x <= -1;", LP_INFEASIBLE},
        {"var x >= 2, <= 1; minimize z: x;", LP_INFEASIBLE},
        {"var x integer; s.t. a: 2 * x = 1;", LP_INFEASIBLE},
        {"var x >= 0; maximize z: x; s.t. a: x >= 1;", LP_UNBOUNDED},
        {"var x integer >= 0; maximize z: x; s.t. a: x >= 1;", LP_UNBOUNDED},
    };
    for (int i = 0; i < 2 * COUNT_OF(cases); i++)
        assert_int_equal(solved_once(cases[i / 2].text, (LpLimits){.dual = i % 2}).outcome, cases[i / 2].outcome);
}

/* GLPK's primal simplex alone calls this problem infeasible. CBC's optimum is the one below. */
TEST(infeasibility_needs_a_second_opinion) {
    Model model;
    assert_ok(model_load("tests/data/models/seems-infeasible.mod", &model, &error));
    Lp *lp = opened(&model);
    assert_near(solved(lp, (LpLimits){0}).objective, 0.02805158, 2e-3);
    lp_close(lp);
    model_free(&model);
}

TEST(specks_are_dropped_from_the_matrix) {
    Model model = model_of("var x; var y; s.t. a: x + cos(2 * atan(1)) * y = 1; s.t. b: 1e-20 * y = 0;", false);
    Lp *lp = opened(&model);
    assert_int_equal(glp_get_num_nz(lp->problem), 2);
    lp_close(lp);
}

TEST(branch_and_bound_starts_from_a_solved_root) {
    LpResult result = solved_once("var x integer >= 0.5, <= 7.5; maximize z: x; s.t. a: 2 * x <= 9;", (LpLimits){0});
    assert_int_equal(result.outcome, LP_OPTIMAL);
    assert_near(result.objective, 4, 1e-12);
    assert_near(result.relaxation, 4.5, 1e-12);
}

TEST(counted_limits_stop_at_the_same_place_every_time) {
    LpResult first = solved_once(PARITY, (LpLimits){.nodes = 50}),
             second = solved_once(PARITY, (LpLimits){.nodes = 50});
    assert_int_equal(first.outcome, LP_UNFINISHED);
    assert_in_range(first.nodes, 50, 53);
    assert_int_equal(first.iterations, second.iterations);
    const char *many_steps = "var x{1..9} >= 0; maximize z: sum{i in 1..9} x[i]; s.t. a{i in 1..9}: x[i] <= i;";
    LpResult cut = solved_once(many_steps, (LpLimits){.iterations = 3});
    assert_true(cut.outcome == LP_FEASIBLE && cut.iterations == 3);
}

TEST(a_node_that_takes_too_many_iterations_ends_the_search) {
    const char *chain = "var x integer; var y{i in 1..9} >= 0; minimize z: sum{i in 1..9} y[i];"
                        "s.t. a{i in 1..9, s in {-1, 1}}: y[i] >= s * (x - 0.5) - i / 100;";
    LpResult ample = solved_once(chain, (LpLimits){.node_iterations = 100, .last_first = true});
    assert_int_equal(ample.outcome, LP_OPTIMAL);
    assert_near(ample.objective, solved_once(chain, (LpLimits){0}).objective, 1e-9);
    assert_int_equal(solved_once(chain, (LpLimits){.node_iterations = 2, .last_first = true}).outcome, LP_UNFINISHED);
}

TEST(chosen_model_without_an_answer_is_an_error) {
    Model model = model_of(PARITY, true);
    Lp *lp = opened(&model);
    Error failure;
    assert_int_equal(lp_solve(lp, &(LpLimits){.nodes = 50}, &(LpResult){0}, &failure), MIXPLAN_BAD_MODEL);
    assert_contains(failure.message, "m.mod: no solution within the limits");
    lp_close(lp);
}

TEST(deadlines_of_any_size_fit_glpks_milliseconds) {
    Control far = {.deadline = 1e18}, past = {.deadline = -1e18};
    assert_int_equal(solved_once(SMALL, (LpLimits){.control = &far}).outcome, LP_OPTIMAL);
    assert_int_equal(solved_once(PARITY, (LpLimits){.nodes = 1 << 30, .control = &past}).outcome, LP_UNFINISHED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solve_starts_from_the_last_basis),
        cmocka_unit_test(equal_bounds_fix_a_variable),
        cmocka_unit_test(dropped_variables_and_bad_indices_read_as_zero),
        cmocka_unit_test(nan_is_caught_at_the_boundary),
        cmocka_unit_test(abort_becomes_an_error_and_lost_problems_are_not_touched),
        cmocka_unit_test(callers_own_problems_survive_a_solve),
        cmocka_unit_test(nothing_is_printed_from_a_new_thread),
        cmocka_unit_test(return_code_zero_is_not_taken_for_optimal),
        cmocka_unit_test(infeasibility_needs_a_second_opinion),
        cmocka_unit_test(specks_are_dropped_from_the_matrix),
        cmocka_unit_test(branch_and_bound_starts_from_a_solved_root),
        cmocka_unit_test(counted_limits_stop_at_the_same_place_every_time),
        cmocka_unit_test(a_node_that_takes_too_many_iterations_ends_the_search),
        cmocka_unit_test(chosen_model_without_an_answer_is_an_error),
        cmocka_unit_test(deadlines_of_any_size_fit_glpks_milliseconds),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
