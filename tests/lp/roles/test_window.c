#include "lp/roles/window.h"

#include "base/random.h"
#include "support/support.h"

static Colour grey(double level) { return (Colour){level, level, level}; }

static WindowAnswer solved(const WindowProblem *problem, double *amounts, double *prices) {
    Model model = model_built_in(ROLE_WINDOW);
    WindowAnswer answer = {.amounts = amounts, .prices = prices};
    assert_ok(window_solve(&model, problem, &answer, &error));
    return answer;
}

/* Greys lie along one of the model's 26 ways, so its norm is exact for them. */
TEST(cost_equals_exhaustive_search_on_greys) {
    Random random = {1};
    for (int round = 0; round < 20; round++) {
        double dark = random_unit(&random), light = random_unit(&random), share = 2 * random_unit(&random);
        Colour supplies[] = {grey(dark), grey(light)},
               takers[] = {grey(random_unit(&random)), grey(random_unit(&random))};
        double held[] = {share, 2 - share}, needed[] = {1, 1}, amounts[4], best = INFINITY;
        for (int i = 0; i <= 20000; i++) {
            double first = fmax(0, share - 1) + (fmin(1, share) - fmax(0, share - 1)) * i / 20000,
                   second = share - first;
            best = fmin(best, colour_distance(grey(light + first * (dark - light)), takers[0]) +
                                  colour_distance(grey(light + second * (dark - light)), takers[1]));
        }
        WindowProblem problem = {{2, supplies, held}, {2, takers, needed}};
        assert_near(solved(&problem, amounts, NULL).cost, 1e4 * best, 1);
        assert_near(amounts[0] + amounts[1], 1, 1e-9);
        assert_near(amounts[0] + amounts[2], share, 1e-9);
    }
}

TEST(a_scarce_supply_is_priced_at_the_error_that_it_saves) {
    Colour supplies[] = {{1, 0, 0}, {0, 0, 0}}, taker = {0.5, 0, 0};
    double held[] = {0.2, 5}, needed = 1, amounts[2], prices[2];
    WindowProblem problem = {{2, supplies, held}, {1, &taker, &needed}};
    assert_near(solved(&problem, amounts, prices).cost, 3000, 1e-6);
    assert_near(prices[0], 1e4, 1e-6);
    assert_near(prices[1], 0, 1e-6);
}

TEST(evenness_keeps_the_sharing_off_the_vertices) {
    Colour supplies[] = {grey(0.5), grey(0.5)}, takers[] = {grey(0.5), grey(0.5)};
    double ones[] = {1, 1}, amounts[4];
    WindowProblem problem = {{2, supplies, ones}, {2, takers, ones}, .evenness = 0.01};
    solved(&problem, amounts, NULL);
    for (int i = 0; i < 4; i++) assert_near(amounts[i], 0.5, 1e-9);
}

TEST(too_little_paint_has_no_answer) {
    Colour colour = grey(0.5);
    double held = 0.5, needed = 1, amount;
    WindowProblem problem = {{1, &colour, &held}, {1, &colour, &needed}};
    assert_false(solved(&problem, &amount, NULL).solved);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cost_equals_exhaustive_search_on_greys),
        cmocka_unit_test(a_scarce_supply_is_priced_at_the_error_that_it_saves),
        cmocka_unit_test(evenness_keeps_the_sharing_off_the_vertices),
        cmocka_unit_test(too_little_paint_has_no_answer),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failed;
}
