#include "support/support.h"

#include "lp/bound/bound.h"
#include "lp/glpk/solver.h"
#include "lp/purchases/purchases.h"
#include "support/stress.h"

/* ---- Every plan on two by two cells, played by rules written apart from the product's ---- */

/* The four cells form a ring; wall i stands between cells i and i + 1. */
typedef struct {
    bool down[4];
    double grams[4]; /* in each cell */
    Colour colour[4];
    int adds, deliveries, operations;
    double error;
} Ring;

static unsigned well_of(const Ring *ring, int cell) {
    unsigned cells = 1u << cell;
    for (int i = 0; i < 3 && ring->down[(cell + i) % 4]; i++) cells |= 1u << (cell + i + 1) % 4;
    for (int i = 3; i > 0 && ring->down[(cell + i) % 4]; i--) cells |= 1u << (cell + i) % 4;
    return cells;
}

/* Levels a well, after pouring in (or, if negative, taking out) some grams. Returns what it held before. */
static double stir(Ring *ring, unsigned cells, double poured, Colour tube) {
    double held = 0, size = __builtin_popcount(cells);
    Colour colour = {0, 0, 0};
    for (int i = 0; i < 4; i++)
        if (cells >> i & 1) {
            colour = colour_mix(held, colour, ring->grams[i], ring->colour[i]);
            held += ring->grams[i];
        }
    poured = fmax(-held, fmin(poured, size - held));
    if (poured > 0) colour = colour_mix(held, colour, poured, tube);
    for (int i = 0; i < 4; i++)
        if (cells >> i & 1) {
            ring->grams[i] = (held + poured) / size;
            ring->colour[i] = colour;
        }
    return held;
}

static void explore(const Instance *instance, Ring ring, int64_t *best) {
    int left = instance->target_count - ring.deliveries, extra = ring.adds - instance->target_count;
    int64_t score = 1 + (extra > 0 ? (int64_t)instance->gram_cost * extra : 0) + llround(1e4 * ring.error);
    if (score >= *best || ring.operations + left + (extra < 0 ? -extra : 0) > instance->operation_limit) return;
    if (!left) {
        *best = score;
        return;
    }
    bool spare = ring.operations++ + left < instance->operation_limit; /* else only deliveries are left to make */
    for (int cell = 0; cell < 4; cell++) {
        Ring next = ring;
        next.down[cell] ^= true;
        if (spare) {
            stir(&next, well_of(&next, cell), 0, ring.colour[0]);
            explore(instance, next, best);
        }
        unsigned cells = well_of(&ring, cell);
        if (__builtin_ctz(cells) != cell) continue;
        for (int k = 0; spare && k < instance->tube_count; k++) {
            next = ring;
            next.adds++;
            stir(&next, cells, 1, instance->tubes[k]);
            explore(instance, next, best);
        }
        next = ring;
        double held = stir(&next, cells, -1, ring.colour[0]);
        if (held > 0) explore(instance, next, best);
        next.error += colour_distance(next.colour[cell], instance->targets[next.deliveries++]);
        if (held >= 1 - 1e-6) explore(instance, next, best);
    }
}

static int64_t best_possible_score(const Instance *instance) {
    static const unsigned STARTS[] = {0, 1, 3, 5, 7, 15}; /* all others are turns of these */
    int64_t best = INT64_MAX;
    for (int i = 0; i < COUNT_OF(STARTS); i++)
        explore(instance, (Ring){.down = {STARTS[i] & 1, STARTS[i] & 2, STARTS[i] & 4, STARTS[i] & 8}}, &best);
    return best;
}

TEST(no_plan_on_a_tiny_instance_beats_the_bound) {
    static const int COSTS[] = {0, 30, 700, 100000};
    int reached = 0;
    for (int seed = 0; seed < 72; seed++) {
        int tubes = 1 + seed % 6, targets = 1 + seed / 6 % (tubes <= 3 ? 3 : 2);
        Instance *instance =
            random_instance(seed, 2, tubes, targets, (tubes * targets <= 4 ? 4 : 3) + targets, COSTS[seed / 18]);
        if (seed % 5 == 0) instance->targets[0] = (Colour){1, 0, seed % 2};
        int64_t bound = bound_compute(instance, 1, NULL, NULL).score, best = best_possible_score(instance);
        expect(bound <= best, "seed %d: bound %lld, but a plan scores %lld", seed, (long long)bound, (long long)best);
        Overrides overrides = {0};
        draw_overrides(&overrides, 1, &(Random){seed});
        expect(bound_compute(instance, 1, &overrides, NULL).score <= best, "seed %d: a setting breaks the bound", seed);
        reached += bound > 1 && best <= bound + 1;
        mixplan_instance_free(instance);
    }
    assert_in_range(reached, 10, 72); /* a bound of 1 would pass everything above */
}

/* ---- Larger instances ---- */

static Bound bound_for_seed(uint64_t seed, double effort) {
    Instance *instance;
    assert_ok(mixplan_instance_generate(seed, MIXPLAN_DRAWN, MIXPLAN_DRAWN, MIXPLAN_DRAWN, &instance, &error));
    Bound bound = bound_compute(instance, effort, NULL, NULL);
    mixplan_instance_free(instance);
    return bound;
}

TEST(flat_tetrahedron_gets_its_closest_point_not_its_nearest_rounding) {
    Bound bound = bound_for_seed(0, 1);
    assert_near(bound.purchases_cost, 1064.4, 0.1);
    assert_in_range(bound.score, 1060, 1065);
}

TEST(cuts_rule_out_purchases_that_no_sharing_can_use) {
    Bound bound = bound_for_seed(57, 1);
    assert_near(bound.purchases_cost, 197.5, 0.1);
    assert_near(bound.sharing_cost, 444.9, 0.1);
}

TEST(more_effort_never_lowers_the_bound) {
    int64_t before = 1;
    for (int power = -9; power <= 0; power++) {
        int64_t score = bound_for_seed(57, pow(10, power)).score;
        assert_true(score >= before);
        before = score;
    }
}

/* A plan may serve 1,000 targets with 999.999 g and leave the rest of the black tube's gram behind. */
TEST(bound_allows_for_short_deliveries) {
    Instance *instance = random_instance(0, 20, 2, 1000, 64000, 10000);
    instance->tubes[0] = (Colour){0, 0, 0};
    instance->tubes[1] = (Colour){1, 0, 0};
    for (int t = 0; t < 1000; t++) instance->targets[t] = (Colour){0.9991, 0, 0};
    Bound bound = bound_compute(instance, 1, NULL, NULL);
    assert_near(bound.purchases_cost, 1000, 1e-3);
    assert_near(bound.tolerance, 9.99, 0.01);
    mixplan_instance_free(instance);
}

/* Each target lies sqrt(2/3) from the line of greys, on opposite sides, so their sum can be bought exactly. */
TEST(targets_outside_the_hull_count_even_if_their_errors_cancel) {
    Instance *instance = instance_from_text("20 2 2 4 1000\n0 0 0\n1 1 1\n1 0 0\n0 1 1\n");
    assert_int_equal(bound_compute(instance, 1, NULL, NULL).score, 1 + llround(2e4 * sqrt(2.0 / 3)));
    mixplan_instance_free(instance);
}

/* The planner's shares are a real sharing, so what they cost is an upper bound on what the bound may claim. */
TEST(bound_meets_the_cost_of_usable_purchases) {
    int close = 0, cases = 48;
    for (int seed = 0; seed < cases; seed++) {
        Instance *instance = random_instance(seed, 20, 4 + seed % 4, 20 + 7 * seed, 64000, seed % 3 ? 5000 : 200);
        PurchaseProblem problem = {instance->tubes,
                                   instance->tube_count,
                                   instance->targets,
                                   instance->target_count,
                                   .gram_cost = instance->gram_cost,
                                   .most_extra = 3,
                                   .effort = 1};
        Purchases purchases;
        Model model = model_built_in(ROLE_PURCHASES);
        assert_ok(purchases_plan(&model, &problem, &purchases, NULL, &error));
        Bound bound = bound_compute(instance, 1, NULL, NULL);
        expect(bound.sharing_cost <= 1.02 * purchases.cost + 1, "seed %d: %g > %g", seed, bound.sharing_cost,
               purchases.cost);
        close += purchases.cost <= 1.01 * bound.sharing_cost + 1;
        mixplan_instance_free(instance);
    }
    assert_true(close >= cases * 8 / 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_plan_on_a_tiny_instance_beats_the_bound),
        cmocka_unit_test(flat_tetrahedron_gets_its_closest_point_not_its_nearest_rounding),
        cmocka_unit_test(cuts_rule_out_purchases_that_no_sharing_can_use),
        cmocka_unit_test(more_effort_never_lowers_the_bound),
        cmocka_unit_test(bound_allows_for_short_deliveries),
        cmocka_unit_test(targets_outside_the_hull_count_even_if_their_errors_cancel),
        cmocka_unit_test(bound_meets_the_cost_of_usable_purchases),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failures;
}
