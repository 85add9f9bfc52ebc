#include "base/random.h"
#include "lp/model/catalogue.h"
#include "lp/roles/grams.h"
#include "lp/roles/rounding.h"
#include "support/support.h"

enum { TUBES = 4, MOST_GRAMS = 4, TRIALS = 12 };

static const LpLimits AMPLE = {.nodes = 100000};

static double l1_norm(Colour a) { return fabs(a.c) + fabs(a.m) + fabs(a.y); }
static double largest_part(Colour a) { return fmax(fabs(a.c), fmax(fabs(a.m), fabs(a.y))); }

typedef struct {
    const char *request;
    double (*norm)(Colour);
    int most_tubes;
    double tolerance; /* points */
} Variant;

static TopUp random_top_up(const Instance *instance, Random *random, bool empty) {
    TopUp top_up = {.instance = instance, .target = instance->targets[0], .stock = instance->targets[1]};
    top_up.stock_grams = empty ? 0 : random_below(random, 4);
    top_up.capacity = top_up.stock_grams + MOST_GRAMS;
    top_up.totals = (unsigned)(random_below(random, 8) << 2 | 2 | (top_up.stock_grams > 0));
    top_up.gram_price = 300 * random_unit(random);
    top_up_shortlist(&top_up, top_up.target, TUBES);
    return top_up;
}

/* Counts through every choice of up to MOST_GRAMS grams of each tube. False if this one's total is not allowed. */
static bool batch_numbered(int number, const TopUp *top_up, TopUpAnswer *batch) {
    *batch = (TopUpAnswer){0};
    for (int k = 0; k < TUBES; k++, number /= MOST_GRAMS + 1)
        batch->total += batch->grams[k] = number % (MOST_GRAMS + 1);
    return top_up->totals >> batch->total & 1;
}

static double cost_of(const Variant *variant, const TopUp *top_up, const TopUpAnswer *batch) {
    Colour mixed = top_up_colour(top_up, batch);
    double cost = ERROR_POINTS * variant->norm(colour_sub(mixed, top_up->target)) + top_up->gram_price * batch->total;
    int tubes = 0, served = 1;
    for (int k = 0; k < TUBES; k++) tubes += batch->grams[k] > 0;
    for (int i = 0; i < top_up->near_count; i++) {
        if (!batch->shares[i]) continue;
        served++;
        cost += ERROR_POINTS * colour_distance(mixed, top_up->instance->targets[top_up->near[i]]) - top_up->worth[i];
    }
    return tubes <= variant->most_tubes && served <= top_up->stock_grams + batch->total ? cost : INFINITY;
}

static double brute_force(const Variant *variant, const TopUp *top_up) {
    double least = INFINITY;
    TopUpAnswer batch;
    for (int number = 0; number < pow(MOST_GRAMS + 1, TUBES); number++)
        for (int sharers = 0; sharers < 1 << top_up->near_count && batch_numbered(number, top_up, &batch); sharers++) {
            for (int i = 0; i < top_up->near_count; i++) batch.shares[i] = sharers >> i & 1;
            least = fmin(least, cost_of(variant, top_up, &batch));
        }
    return least;
}

/* Returns how many targets shared a batch. */
static int check_against_brute_force(const Variant *variant) {
    Model model;
    assert_ok(model_load(variant->request, &model, &error));
    Random random = {7};
    int sharers = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Instance *instance = random_instance(trial, 4, TUBES, 12, 100, 10);
        TopUp top_up = random_top_up(instance, &random, !model_declares(&model, "stock"));
        if (model.role == ROLE_CLUSTER) top_up_list_near(&top_up, 0, 11, INFINITY, (bool[12]){false});
        for (int i = 0; i < top_up.near_count; i++) top_up.worth[i] = 2000 * random_unit(&random);
        TopUpAnswer batch;
        assert_ok(top_up_solve(&model, &top_up, &AMPLE, &batch, &error));
        assert_true(batch.found && top_up.totals >> batch.total & 1);
        assert_near(cost_of(variant, &top_up, &batch), brute_force(variant, &top_up), variant->tolerance);
        for (int i = 0; i < top_up.near_count; i++) sharers += batch.shares[i];
        mixplan_instance_free(instance);
    }
    model_free(&model);
    return sharers;
}

TEST(grams_models_find_the_optimum_of_brute_force) {
    const Variant variants[] = {{"grams:folds=6", colour_norm, TUBES, 0.5},
                                {"grams", colour_norm, TUBES, 40},
                                {"grams_l1", l1_norm, TUBES, 1e-3},
                                {"grams_linf", largest_part, TUBES, 1e-3},
                                {"grams_sparse:folds=6", colour_norm, 2, 0.5},
                                {"grams_sparse:folds=6,most_tubes=1", colour_norm, 1, 0.5},
                                {"grams_fresh:folds=6", colour_norm, TUBES, 0.5}};
    for (int i = 0; i < COUNT_OF(variants); i++) check_against_brute_force(&variants[i]);
}

TEST(cluster_finds_the_optimum_of_brute_force) {
    int sharers = check_against_brute_force(&(Variant){"cluster:folds=5", colour_norm, TUBES, 2});
    assert_in_range(sharers, 3, TRIALS * MOST_NEAR - 3);
}

static Status solve_text(const char *text, TopUpAnswer *batch, Error *error) {
    Instance *instance = instance_from_text("2 2 1 10 0  0 0 0  1 1 1  0.3 0.3 0.3");
    TopUp top_up = {instance, {true, true}, instance->targets[0], .capacity = 4, .totals = 1 << 4};
    Model model = {.name = "mine.mod", .text = text, .role = ROLE_GRAMS, .authority = MODEL_DECIDES};
    Status status = top_up_solve(&model, &top_up, &AMPLE, batch, error);
    mixplan_instance_free(instance);
    return status;
}

TEST(real_amounts_are_rounded_to_whole_grams) {
    Model model;
    TopUpAnswer batch;
    assert_ok(model_load("grams_rounded", &model, &error));
    assert_ok(solve_text(model.text, &batch, &error)); /* 2.8 and 1.2 */
    assert_true(batch.grams[0] == 3 && batch.grams[1] == 1);
    model_free(&model);
}

TEST(shortlist_of_very_many_tubes_maps_back_to_their_numbers) {
    Instance *instance = random_instance(1, 4, 200, 1, 10, 0);
    Colour target = colour_mix(1, instance->tubes[77], 2, instance->tubes[150]);
    TopUp top_up = {instance, {[77] = true, [150] = true}, target, .capacity = 3, .totals = 1 << 3};
    top_up_shortlist(&top_up, target, 6);
    Model model = model_built_in(ROLE_GRAMS);
    TopUpAnswer batch;
    assert_ok(top_up_solve(&model, &top_up, &AMPLE, &batch, &error));
    assert_true(batch.grams[77] == 1 && batch.grams[150] == 2);
    mixplan_instance_free(instance);
}

TEST(answer_that_breaks_the_role_is_refused) {
    const char *const texts[] = {"var other; s.t. a: other = 4;", "var grams{0..1}; s.t. a: grams[0] = 9;",
                                 "var grams{0..1}; s.t. a: grams[0] = 5; s.t. b: grams[1] = -1;"};
    for (int i = 0; i < COUNT_OF(texts); i++) {
        TopUpAnswer batch;
        Error error;
        assert_int_equal(solve_text(texts[i], &batch, &error), MIXPLAN_BAD_MODEL);
        assert_contains(error.message, "mine.mod: ");
        assert_contains(error.message, "grams");
    }
}

TEST(rounding_keeps_the_total_and_favours_large_remainders) {
    int grams[4];
    round_to_total((double[]){0.16, 0.17, 0, 0.67}, 4, 10, grams);
    assert_memory_equal(grams, ((int[]){1, 2, 0, 7}), sizeof grams);
}

TEST(near_targets_are_the_closest_free_ones_within_the_horizon) {
    Instance *instance = instance_from_text("2 1 7 14 0  0 0 0  0 0 0  .4 0 0  .1 0 0  .3 0 0  .5 0 0  .2 0 0  0 0 0");
    TopUp top_up = {instance};
    top_up_list_near(&top_up, 0, 5, 1, (bool[7]){[2] = true});
    assert_int_equal(top_up.near_count, 3);
    assert_memory_equal(top_up.near, ((int[]){5, 3, 1}), sizeof top_up.near);
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(grams_models_find_the_optimum_of_brute_force),
        cmocka_unit_test(cluster_finds_the_optimum_of_brute_force),
        cmocka_unit_test(real_amounts_are_rounded_to_whole_grams),
        cmocka_unit_test(shortlist_of_very_many_tubes_maps_back_to_their_numbers),
        cmocka_unit_test(answer_that_breaks_the_role_is_refused),
        cmocka_unit_test(rounding_keeps_the_total_and_favours_large_remainders),
        cmocka_unit_test(near_targets_are_the_closest_free_ones_within_the_horizon),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
