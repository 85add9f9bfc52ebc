#include "base/random.h"
#include "lp/model/catalogue.h"
#include "lp/roles/weights.h"
#include "problem/hull.h"
#include "support/support.h"

enum { MOST = 12 };

static Colour random_colour(Random *random) {
    return (Colour){random_unit(random), random_unit(random), random_unit(random)};
}

static Colour mixture(const Colour *colours, const double *weights, int count) {
    Colour sum = {0};
    for (int k = 0; k < count; k++) sum = colour_add_scaled(sum, weights[k], colours[k]);
    return sum;
}

TEST(error_is_the_distance_to_the_hull) {
    Model model = model_built_in(ROLE_WEIGHTS);
    Random random = {1};
    for (int count = 1; count <= MOST; count++) {
        Colour colours[MOST];
        for (int k = 0; k < count; k++) colours[k] = random_colour(&random);
        Weigher *weigher;
        assert_ok(weigher_open(&model, colours, count, NULL, &weigher, &error));
        for (int trial = 0; trial < 100; trial++) {
            Colour target = random_colour(&random);
            double weights[MOST], least = hull_nearest(colours, count, target).distance;
            assert_ok(weigher_solve(weigher, target, NULL, weights, &error));
            assert_near(colour_distance(mixture(colours, weights, count), target), least, 1e-8 + 0.003 * least);
        }
        weigher_close(weigher);
    }
}

static double cheapest_tetrahedron(const Colour *colours, const double *prices, int count, Colour target) {
    double cheapest = INFINITY;
    for (unsigned set = 0; set < 1u << count; set++) {
        if (__builtin_popcount(set) != 4) continue;
        Colour corners[4];
        double corner_prices[4] = {0}, weights[4], price = 0;
        for (int k = 0, i = 0; k < count; k++)
            if (set >> k & 1) {
                corners[i] = colours[k];
                corner_prices[i++] = prices[k];
            }
        if (hull_barycentric(corners, target, weights) == 0) continue;
        for (int i = 0; i < 4; i++) price += weights[i] < 0 ? INFINITY : weights[i] * corner_prices[i];
        cheapest = fmin(cheapest, price);
    }
    return cheapest;
}

TEST(prices_pick_the_cheapest_exact_recipe) {
    Model model = model_built_in(ROLE_WEIGHTS);
    Instance *instance = random_instance(2, 4, 8, 200, 400, 10);
    Random random = {3};
    Weigher *weigher;
    assert_ok(weigher_open(&model, instance->tubes, 8, NULL, &weigher, &error));
    for (int t = 0; t < instance->target_count; t++) {
        double prices[8], weights[8], paid = 0;
        for (int k = 0; k < 8; k++) prices[k] = 500 * random_unit(&random) - 200;
        assert_ok(weigher_solve(weigher, instance->targets[t], prices, weights, &error));
        for (int k = 0; k < 8; k++) paid += prices[k] * weights[k];
        assert_near(paid, cheapest_tetrahedron(instance->tubes, prices, 8, instance->targets[t]), 1e-3);
    }
    weigher_close(weigher);
    mixplan_instance_free(instance);
}

static double l1_norm(Colour a) { return fabs(a.c) + fabs(a.m) + fabs(a.y); }
static double largest_part(Colour a) { return fmax(fabs(a.c), fmax(fabs(a.m), fabs(a.y))); }

/* Over a grid of the recipes from three colours; with `pairs`, only those that use two. */
static double least_on_grid(const Colour colours[3], Colour target, double (*norm)(Colour), bool pairs) {
    enum { STEPS = 200 };
    double least = INFINITY;
    for (int a = 0; a <= STEPS; a++)
        for (int b = 0; a + b <= STEPS; b++) {
            double weights[3] = {(double)a / STEPS, (double)b / STEPS, (double)(STEPS - a - b) / STEPS};
            if (!pairs || !a || !b || a + b == STEPS)
                least = fmin(least, norm(colour_sub(mixture(colours, weights, 3), target)));
        }
    return least;
}

TEST(variants_find_the_optimum_of_their_own_norms) {
    const char *const requests[] = {"weights_l1", "weights_linf", "weights_sparse:most_tubes=2"};
    double (*const norms[])(Colour) = {l1_norm, largest_part, colour_norm};
    Random random = {4};
    for (int trial = 0; trial < 30; trial++) {
        int variant = trial % 3;
        Colour colours[3] = {random_colour(&random), random_colour(&random), random_colour(&random)};
        Colour target = colour_mix(2, mixture(colours, (double[]){0.3, 0.3, 0.4}, 3), 1, random_colour(&random));
        Model model;
        Weigher *weigher;
        double weights[3];
        assert_ok(model_load(requests[variant], &model, &error));
        assert_ok(weigher_open(&model, colours, 3, NULL, &weigher, &error));
        assert_ok(weigher_solve(weigher, colours[0], NULL, weights, &error));
        assert_ok(weigher_solve(weigher, target, NULL, weights, &error));
        double found = norms[variant](colour_sub(mixture(colours, weights, 3), target));
        assert_near(found, least_on_grid(colours, target, norms[variant], variant == 2) - 0.002, 0.003);
        weigher_close(weigher);
        model_free(&model);
    }
}

TEST(model_that_reads_the_target_its_own_way_sees_every_target) {
    Model model = {.name = "step.mod",
                   .role = ROLE_WEIGHTS,
                   .authority = MODEL_DECIDES,
                   .text = "set TUBES; param target{1..3}; var weight{TUBES} >= 0;"
                           "s.t. mix{k in TUBES}: weight[k] = if (target[1] > 0.5) then k else 1 - k;"};
    Weigher *weigher;
    assert_ok(weigher_open(&model, (Colour[]){{0, 0, 0}, {1, 1, 1}}, 2, NULL, &weigher, &error));
    for (int i = 0; i < 4; i++) {
        double weights[2];
        assert_ok(weigher_solve(weigher, (Colour){i % 2 ? 0.6 : 0.4, 0, 0}, NULL, weights, &error));
        assert_near(weights[i % 2], 1, 0);
    }
    weigher_close(weigher);
}

TEST(objective_stated_before_the_built_in_one_is_not_overwritten) {
    const char *original = model_built_in(ROLE_WEIGHTS).text, *cost = strstr(original, "minimize");
    Buffer text = {0};
    buffer_printf(&text, "%.*s maximize mine: weight[1]; %s", (int)(cost - original), original, cost);
    Model model = {.name = "m.mod", .text = text.bytes, .role = ROLE_WEIGHTS, .authority = MODEL_DECIDES};
    Weigher *weigher;
    assert_ok(weigher_open(&model, (Colour[]){{0, 0, 0}, {1, 1, 1}}, 2, NULL, &weigher, &error));
    for (int turn = 0; turn < 2; turn++) {
        double weights[2];
        assert_ok(weigher_solve(weigher, (Colour){1, 1, 1}, NULL, weights, &error));
        assert_near(weights[1], 1, 0);
    }
    weigher_close(weigher);
    buffer_free(&text);
}

TEST(new_colours_replace_the_old_in_a_translated_problem) {
    Model model = model_built_in(ROLE_WEIGHTS);
    Random random = {4};
    Colour colours[6] = {{0, 0, 0}};
    Weigher *weigher;
    assert_ok(weigher_open(&model, colours, 6, NULL, &weigher, &error));
    for (int trial = 0; trial < 50; trial++) {
        double weights[6];
        assert_ok(weigher_solve(weigher, colours[5], NULL, weights, &error));
        assert_near(colour_distance(mixture(colours, weights, 6), colours[5]), 0, 1e-8);
        for (int k = 0; k < 6; k++) colours[k] = random_colour(&random);
        colours[trial % 6].m = 0;
        weigher_recolour(weigher, colours);
    }
    weigher_close(weigher);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(error_is_the_distance_to_the_hull),
        cmocka_unit_test(prices_pick_the_cheapest_exact_recipe),
        cmocka_unit_test(variants_find_the_optimum_of_their_own_norms),
        cmocka_unit_test(model_that_reads_the_target_its_own_way_sees_every_target),
        cmocka_unit_test(objective_stated_before_the_built_in_one_is_not_overwritten),
        cmocka_unit_test(new_colours_replace_the_old_in_a_translated_problem),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
