#include "support/support.h"

#include "lp/glpk/listener.h"
#include "lp/glpk/solver.h"
#include "lp/lattice/lattice.h"
#include "lp/purchases/purchases.h"

static PurchaseProblem problem_of(const Instance *instance) {
    return (PurchaseProblem){instance->tubes,
                             instance->tube_count,
                             instance->targets,
                             instance->target_count,
                             .gram_cost = instance->gram_cost,
                             .effort = 1};
}

static Purchases plan(const PurchaseProblem *problem, double *shares) {
    Model model = model_built_in(ROLE_PURCHASES);
    Purchases purchases;
    assert_ok(purchases_plan(&model, problem, &purchases, shares, &error));
    return purchases;
}

static double least_gap_by_brute_force(const Instance *instance) {
    int total = instance->target_count;
    Colour asked = {0, 0, 0};
    for (int t = 0; t < total; t++) asked = colour_add(asked, instance->targets[t]);
    double least = INFINITY;
    for (int a = 0; a <= total; a++)
        for (int b = 0; a + b <= total; b++)
            for (int c = 0; a + b + c <= total; c++) {
                int grams[4] = {a, b, c, total - a - b - c};
                Colour sum = {0, 0, 0};
                for (int k = 0; k < 4; k++) sum = colour_add_scaled(sum, grams[k], instance->tubes[k]);
                least = fmin(least, colour_distance(sum, asked));
            }
    return least;
}

TEST(four_tubes_get_the_brute_force_optimum) {
    for (int seed = 0; seed < 12; seed++) {
        Instance *instance = random_instance(seed, 20, 4, 40, 4000, 100);
        PurchaseProblem problem = problem_of(instance);
        assert_near(plan(&problem, NULL).cost, 1e4 * least_gap_by_brute_force(instance), 1e-6);
        mixplan_instance_free(instance);
    }
}

TEST(shares_mix_every_target_and_use_the_grams) {
    enum { TUBES = 7, TARGETS = 150 };
    static double shares[TUBES * TARGETS];
    Instance *instance = random_instance(3, 20, TUBES, TARGETS, 4000, 5000);
    PurchaseProblem problem = problem_of(instance);
    Purchases purchases = plan(&problem, shares);
    double used[TUBES] = {0};
    for (int t = 0; t < TARGETS; t++) {
        Colour mixed = colour_scale(-1.0 / TARGETS, purchases.gap);
        for (int k = 0; k < TUBES; k++) {
            mixed = colour_add_scaled(mixed, shares[t * TUBES + k], instance->tubes[k]);
            used[k] += shares[t * TUBES + k];
        }
        assert_near(colour_distance(mixed, instance->targets[t]), 0, 1e-6);
    }
    for (int k = 0; k < TUBES; k++) assert_near(used[k], purchases.grams[k], 0.01);
    mixplan_instance_free(instance);
}

TEST(cheap_extra_gram_replaces_a_dear_gap) {
    Instance *instance = instance_from_text("2 2 1 9 100  0 0 0  1 0 0  0.25 0 0");
    PurchaseProblem problem = problem_of(instance);
    assert_near(plan(&problem, NULL).cost, 2500, 1e-6);
    problem.most_extra = 2;
    Purchases purchases = plan(&problem, NULL);
    assert_int_equal(purchases.extra, 1);
    assert_near(purchases.cost, 100, 1e-6);
    assert_near(purchases.leftover[1], 0.75, 1e-9);
    mixplan_instance_free(instance);
}

TEST(stock_is_counted_before_anything_is_bought) {
    Instance *instance = instance_from_text("2 2 4 9 100  0 0 0  1 0 0  0.5 0 0  0.5 0 0  0.5 0 0  0.5 0 0");
    PurchaseProblem problem = problem_of(instance);
    problem.stock = (Colour[]){{1, 0, 0}, {0, 1, 0}};
    problem.stock_grams = (double[]){2, 0};
    problem.stock_count = 2;
    Purchases purchases = plan(&problem, NULL);
    assert_int_equal(purchases.grams[0], 2);
    assert_int_equal(purchases.grams[1], 0);
    mixplan_instance_free(instance);
}

TEST(a_chosen_models_answer_is_used_or_refused) {
    Instance *instance = random_instance(1, 20, 5, 30, 4000, 100);
    PurchaseProblem problem = problem_of(instance);
    Model model = model_built_in(ROLE_PURCHASES);
    model.authority = MODEL_DECIDES;
    model.text =
        "set TUBES; param least_grams; var buy{TUBES} >= 0;\n"
        "minimize others: sum{k in TUBES} (k + 1) * buy[k]; s.t. all: sum{k in TUBES} buy[k] = least_grams; end;";
    Purchases purchases;
    assert_ok(purchases_plan(&model, &problem, &purchases, NULL, &error));
    assert_int_equal(purchases.grams[0], 30);
    model.text = "var buy{0..0} >= 1; minimize few: buy[0]; end;";
    Error error;
    assert_int_equal(purchases_plan(&model, &problem, &purchases, NULL, &error), MIXPLAN_BAD_MODEL);
    assert_contains(error.message, "must be from 30 to 30");
    mixplan_instance_free(instance);
}

/* Offers with gaps this small made branch and bound cycle, and it ended without an answer. */
TEST(near_equal_offers_are_each_solved_to_the_end) {
    Instance *instance;
    assert_ok(mixplan_instance_generate(100, 12, 16000, MIXPLAN_DRAWN, &instance, &error));
    PurchaseProblem problem = problem_of(instance);
    problem.noise = 300;
    Listener listener = {.lock = PTHREAD_MUTEX_INITIALIZER};
    Model model = model_built_in(ROLE_PURCHASES);
    model.listener = &listener;
    Purchases purchases;
    assert_ok(purchases_plan(&model, &problem, &purchases, NULL, &error));
    assert_true(listener.tally.solves > 1 && listener.tally.answers == listener.tally.solves);
    assert_near(listener.tally.nodes + listener.tally.unproven, 0, 0);
    mixplan_instance_free(instance);
}

static double count_point(void *count, const double *grams, double distance) {
    assert_near(grams[0] + grams[1] + grams[2], 10, 0);
    assert_true(distance <= 1);
    ++*(int *)count;
    return 1;
}

TEST(lattice_walk_visits_exactly_the_points_inside) {
    Ellipsoid shape = {3, {{0.031, 0, 0}, {0, 0.043, 0}, {1.7, -2.3, 0.9}}, {0.1, 0.2, 0.37}};
    int inside = 0, visited = 0;
    for (int a = -60; a <= 60; a++)
        for (int b = -60; b <= 60; b++) {
            Colour image = {0.031 * a - 0.1, 0.043 * b - 0.2, 1.7 * a - 2.3 * b + 0.9 * (10 - a - b) - 0.37};
            inside += colour_norm(image) <= 1;
        }
    Lattice lattice = lattice_start(3);
    double budget = 1e6;
    assert_true(lattice_walk(&lattice, &shape, (double[]){10, 0, 0}, 1, count_point, &visited, &budget));
    assert_true(inside > 10);
    assert_int_equal(visited, inside);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(four_tubes_get_the_brute_force_optimum),
        cmocka_unit_test(shares_mix_every_target_and_use_the_grams),
        cmocka_unit_test(cheap_extra_gram_replaces_a_dear_gap),
        cmocka_unit_test(stock_is_counted_before_anything_is_bought),
        cmocka_unit_test(a_chosen_models_answer_is_used_or_refused),
        cmocka_unit_test(near_equal_offers_are_each_solved_to_the_end),
        cmocka_unit_test(lattice_walk_visits_exactly_the_points_inside),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
