#include "lp/purchases/purchases.h"
#include "support/support.h"

#include "lp/glpk/listener.h"
#include "lp/glpk/solver.h"
#include "lp/lattice/lattice.h"
#include "lp/model/catalogue.h"
#include "lp/purchases/demand.h"
#include "solve/tuned.h"

#include <stdlib.h>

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
        problem.reserve = seed % 2 * 0.5; /* there is no steering to keep it for */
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

TEST(a_free_extra_gram_is_not_bought_for_a_hundredth_of_a_point) {
    Instance *instance = instance_from_text("2 2 1 9 0  0 0 0  1 0 0  0.000001 0 0");
    PurchaseProblem problem = problem_of(instance);
    problem.most_extra = 2;
    Purchases purchases = plan(&problem, NULL);
    assert_int_equal(purchases.extra, 0);
    assert_near(purchases.cost, 0.01, 1e-6);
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

typedef struct {
    Purchases purchases;
    ListenerTally tally;
} Heard;

static Heard plan_with(const char *name, const PurchaseProblem *problem) {
    Listener listener = {.lock = PTHREAD_MUTEX_INITIALIZER};
    Model model;
    assert_ok(model_load(name, &model, &error));
    model.listener = &listener;
    Heard heard;
    assert_ok(purchases_plan(&model, problem, &heard.purchases, NULL, &error));
    heard.tally = listener.tally;
    model_free(&model);
    return heard;
}

TEST(with_many_tubes_only_the_reduced_basis_closes_the_gap) {
    for (int seed = 0; seed < 3; seed++) {
        Instance *instance = random_instance(seed, 20, 11 + 4 * seed, 500, 64000, 5000);
        PurchaseProblem problem = problem_of(instance);
        Heard reduced = plan_with("purchases", &problem), grams = plan_with("purchases_grams", &problem);
        Heard rounded = plan_with("purchases_rounded", &problem);
        expect(reduced.purchases.cost < 2, "seed %d: %g", seed, reduced.purchases.cost);
        assert_true(grams.purchases.cost > 10 * reduced.purchases.cost && grams.tally.unproven > 0);
        assert_true(grams.tally.nodes >= reduced.tally.nodes);
        assert_true(rounded.purchases.cost > grams.purchases.cost && rounded.tally.nodes == 0);
        mixplan_instance_free(instance);
    }
}

TEST(with_four_tubes_plain_grams_reach_the_same_optimum) {
    for (int seed = 0; seed < 6; seed++) {
        Instance *instance = random_instance(seed, 20, 4, 200, 64000, 1500);
        PurchaseProblem problem = problem_of(instance);
        problem.most_extra = 3;
        double cost = plan(&problem, NULL).cost;
        assert_near(plan_with("purchases_grams", &problem).purchases.cost, cost, 0.01 * cost);
        mixplan_instance_free(instance);
    }
}

TEST(without_a_model_the_natural_use_is_rounded) {
    Instance *instance = random_instance(2, 20, 9, 300, 64000, 100);
    PurchaseProblem problem = problem_of(instance);
    Purchases purchases;
    assert_ok(purchases_plan(NULL, &problem, &purchases, NULL, &error));
    assert_int_equal(purchases.extra, 0);
    for (int k = 0; k < 9; k++) assert_near(purchases.grams[k], purchases.natural[k], 0.75);
    mixplan_instance_free(instance);
}

TEST(cuts_leave_only_purchases_that_the_targets_can_use) {
    int cut = 0;
    for (int seed = 0; seed < 24; seed++) {
        Instance *instance = random_instance(seed, 20, 5 + seed % 3, 200, 64000, 10000);
        PurchaseProblem problem = problem_of(instance);
        Heard heard = plan_with("purchases", &problem);
        cut += heard.tally.solves > 1;
        Arena arena = {0};
        Demand demand;
        assert_true(demand_measure(&demand, &problem, &arena));
        double used[MOST_SUPPLIES] = {0};
        for (int k = 0; k < instance->tube_count; k++) used[k] = heard.purchases.grams[k];
        double unusable = demand_share(&demand, used);
        expect(unusable < 0.05, "seed %d: %g grams", seed, unusable);
        arena_free(&arena);
        mixplan_instance_free(instance);
    }
    assert_true(cut >= 3);
}

TEST(nodes_are_counted_so_a_search_cut_short_repeats) {
    Instance *instance = random_instance(5, 20, 18, 100, 64000, 5000);
    PurchaseProblem problem = problem_of(instance);
    Overrides overrides = {0};
    assert_ok(overrides_parse(&overrides, "purchases.nodes=160", &error));
    problem.overrides = &overrides;
    Heard first = plan_with("purchases", &problem), second = plan_with("purchases", &problem);
    assert_true(first.tally.unproven > 0 && first.tally.nodes < 200 * first.tally.solves);
    assert_near(first.tally.iterations, second.tally.iterations, 0);
    assert_memory_equal(first.purchases.grams, second.purchases.grams, sizeof first.purchases.grams);
    mixplan_instance_free(instance);
}

TEST(a_cancelled_run_still_gets_enough_grams) {
    Instance *instance = random_instance(5, 20, 12, 100, 64000, 5000);
    PurchaseProblem problem = problem_of(instance);
    Control control = {.deadline = INFINITY, .cancelled = true};
    problem.control = &control;
    assert_int_equal(plan_with("purchases", &problem).purchases.extra, 0);
    assert_int_equal(plan_with("purchases_grams", &problem).purchases.extra, 0);
    mixplan_instance_free(instance);
}

TEST(a_model_may_insist_on_an_extra_gram) {
    Instance *instance = random_instance(1, 20, 5, 30, 4000, 10000);
    PurchaseProblem problem = problem_of(instance);
    problem.most_extra = 2;
    Model model = model_built_in(ROLE_PURCHASES);
    Buffer text = {0};
    buffer_printf(&text, "%.*s s.t. plenty: sum{k in TUBES} buy[k] >= 31;",
                  (int)(strstr(model.text, "\nend;") - model.text), model.text);
    model.text = text.bytes;
    model.authority = MODEL_DECIDES;
    Purchases purchases;
    assert_ok(purchases_plan(&model, &problem, &purchases, NULL, &error));
    assert_int_equal(purchases.extra, 1);
    buffer_free(&text);
    mixplan_instance_free(instance);
}

TEST(the_first_releases_model_is_offered_the_best_answer) {
    static const char *const COPIES[] = {"tests/data/models/purchases-release.mod",
                                         "tests/data/models/purchases-release-exported.mod"};
    for (int seed = 0; seed < 6; seed++) {
        Instance *instance = random_instance(seed, 20, 4 + 2 * seed, 300, 64000, 500);
        PurchaseProblem problem = problem_of(instance);
        problem.most_extra = 3;
        problem.noise = 10;
        Heard heard = plan_with(COPIES[seed % 2], &problem);
        assert_near(heard.purchases.cost, plan(&problem, NULL).cost, 1);
        assert_near(heard.tally.answers, 1, 0);
        mixplan_instance_free(instance);
    }
}

TEST(the_first_releases_model_plans_and_exports_as_a_copy) {
    Outcome outcome =
        run_shell("mixplan gen 3 --K 6 | awk 'NR == 1 { $3 = 40; $4 = 900 } NR <= 47' > in &&"
                  "sed '/^param steering_cost >=/s/>= 0/:= 1/' "
                  "\"$ROOT/tests/data/models/purchases-release-exported.mod\" > edited.mod &&"
                  "for strategy in forest lanes; do solve=\"mixplan solve in --effort 0.01 --strategy $strategy\";"
                  " $solve -o ours && $solve --model edited.mod -o theirs || exit;"
                  " for model in \"$ROOT\"/tests/data/models/purchases-release*.mod; do"
                  "  $solve --model \"$model\" -o theirs && cmp ours theirs && mixplan export --model \"$model\" -o "
                  "out.lp || exit;"
                  " done; done");
    expect(outcome.code == 0, "%s%s", outcome.out, outcome.err);
}

/* The forest plans three times here, and must pay only for the gap of the grams that it really buys. */
TEST(rounded_purchases_cost_the_forest_one_gap) {
    Outcome outcome = run_shell(
        "mixplan gen 4 --K 12 --D 10000 | awk 'NR == 1 { $3 = 260; $4 = 3120 } NR <= 273' > in &&"
        "mixplan solve in --effort 0.1 --strategy forest --model purchases_rounded -o plan &&"
        "awk 'NR == FNR { for (a = 1; a <= 3; a++) if (NR > 13) sum[a] -= $a; else tube[NR - 2, a] = $a; next }"
        " NF == 4 && $1 == 1 { for (a = 1; a <= 3; a++) sum[a] += tube[$4, a] }"
        " END { print 1e4 * sqrt(sum[1] ^ 2 + sum[2] ^ 2 + sum[3] ^ 2) }' in plan && mixplan score in plan");
    expect(outcome.code == 0 && strstr(outcome.out, "Score = "), "%s%s", outcome.out, outcome.err);
    double gap = strtod(outcome.out, NULL), score = strtod(strstr(outcome.out, "Score = ") + strlen("Score = "), NULL);
    expect(gap > 1000 && score < 1.05 * gap + 400, "a gap of %g cost %g", gap, score);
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
        cmocka_unit_test(a_free_extra_gram_is_not_bought_for_a_hundredth_of_a_point),
        cmocka_unit_test(stock_is_counted_before_anything_is_bought),
        cmocka_unit_test(a_chosen_models_answer_is_used_or_refused),
        cmocka_unit_test(with_many_tubes_only_the_reduced_basis_closes_the_gap),
        cmocka_unit_test(with_four_tubes_plain_grams_reach_the_same_optimum),
        cmocka_unit_test(without_a_model_the_natural_use_is_rounded),
        cmocka_unit_test(cuts_leave_only_purchases_that_the_targets_can_use),
        cmocka_unit_test(nodes_are_counted_so_a_search_cut_short_repeats),
        cmocka_unit_test(a_cancelled_run_still_gets_enough_grams),
        cmocka_unit_test(a_model_may_insist_on_an_extra_gram),
        cmocka_unit_test(the_first_releases_model_is_offered_the_best_answer),
        cmocka_unit_test(the_first_releases_model_plans_and_exports_as_a_copy),
        cmocka_unit_test(rounded_purchases_cost_the_forest_one_gap),
        cmocka_unit_test(lattice_walk_visits_exactly_the_points_inside),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
