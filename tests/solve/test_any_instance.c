/* Seeded instances from all over the accepted limits. STRESS=FIRST-LAST picks the seeds; `make stress` runs 2,000. */
#include "support/support.h"

#include "base/random.h"
#include "lp/bound/bound.h"
#include "support/stress.h"

enum { QUICK_SEEDS = 40, MOST_FLAT_SEEDS = 100, QUICK_LEG_SEEDS = 9, MOST_LEG_TARGETS = 150 };

/* Even in the logarithm, with both limits more likely than their neighbours. */
static int draw_size(Random *random, int least, int most) {
    double place = 1.1 * random_unit(random) - 0.05;
    return place <= 0 ? least : place >= 1 ? most : least - 1 + (int)pow(most - least + 2.0, place);
}

static Colour draw_colour(Random *random) {
    Colour colour;
    colour.c = random_unit(random);
    colour.m = random_unit(random);
    colour.y = random_unit(random);
    return colour;
}

static Colour rounded(Colour a, double steps) {
    return (Colour){round(a.c * steps) / steps, round(a.m * steps) / steps, round(a.y * steps) / steps};
}

static void spoil_tubes(Instance *instance, Random *random) {
    int kind = random_below(random, 12);
    for (int k = 0; k < instance->tube_count; k++) {
        Colour *tube = &instance->tubes[k];
        if (kind == 0) tube->y = (tube->c + tube->m) / 2;
        if (kind == 1) tube->y = tube->m = tube->c;
        if (kind == 2) *tube = instance->tubes[k / 2];
        if (kind == 3) *tube = instance->tubes[0];
        if (kind == 4) *tube = rounded(*tube, 1);
        if (kind == 5) tube->y = 0.5 + 1e-7 * tube->y;
        if (kind == 6) *tube = colour_mix(1, (Colour){0.3, 0.3, 0.3}, 1e-5, *tube);
    }
}

static void draw_targets(Instance *instance, Random *random) {
    int kind = random_below(random, 10);
    int ingredients = kind == 0 ? 1 : kind == 1 ? 2 : kind == 2 ? 3 : 2 * instance->tube_count;
    for (int t = 0; t < instance->target_count; t++) {
        Colour *target = &instance->targets[t];
        double grams = 0;
        for (int i = 0; i < ingredients; i++) {
            double weight = 1e-9 - log(1 - random_unit(random));
            *target = colour_mix(grams, *target, weight, instance->tubes[random_below(random, instance->tube_count)]);
            grams += weight;
        }
        if (kind == 3 || (kind == 4 && t % 9 == 0)) *target = draw_colour(random);
        if (kind == 5) *target = instance->targets[0];
        *target = rounded(*target, 1e5);
    }
}

static Instance *odd_instance(uint64_t seed) {
    Random random = random_stream(seed, 4);
    int side = seed % 3 ? draw_size(&random, 1, MIXPLAN_MAX_SIDE) : 8 + random_below(&random, 24);
    int tubes = draw_size(&random, 1, seed % 4 ? 24 : MIXPLAN_MAX_TUBES);
    int targets = draw_size(&random, 1, seed % 500 == 499 ? MIXPLAN_MAX_TARGETS : seed % 50 == 49 ? 3000 : 150);
    int operations = draw_size(&random, 2 * targets, seed % 5 ? 80 * targets : MIXPLAN_MAX_OPERATIONS);
    if (seed % 2) operations = 2 * targets + random_below(&random, 50 * targets);
    int gram_cost = draw_size(&random, 0, seed % 7 ? 20000 : MIXPLAN_MAX_GRAM_COST);
    Instance *instance = random_instance(seed, side, tubes, targets, operations, gram_cost);
    spoil_tubes(instance, &random);
    draw_targets(instance, &random);
    return instance;
}

/* Returns what is wrong, or NULL. */
static const char *check(const Instance *instance, const char *strategy, int64_t bound, Error *error) {
    Options options = options_default();
    options.effort = 0.002;
    options.threads = 1;
    options.strategy = strategy_named(strategy);
    if (options.strategy) {
        if (!strategy_fits(options.strategy, instance)) return NULL;
        mixplan_verdict verdict;
        if (judge_without_net(instance, &options, &verdict, error)) return error->message;
        if (!verdict.legal) return "the plan breaks a rule";
        return verdict.score < bound ? "the bound exceeds the score" : NULL;
    }
    mixplan_solution *solution;
    if (mixplan_solve(instance, &options, &solution, error)) return error->message;
    int64_t score = solution->verdict->score, quick_bound = solution->bound;
    mixplan_solution_free(solution);
    if (score > score_with(instance, "strategy=nearest")) return "worse than the nearest tube";
    return score < bound || score < quick_bound ? "the bound exceeds the score" : NULL;
}

/* Frees the instance. */
static int count_faults(Instance *instance, long seed) {
    Bound bound = bound_compute(instance, 0.05, NULL, NULL);
    int faults = (double)bound.score < bound.outside_cost - bound.tolerance;
    if (faults) print_error("seed %ld: the bound is below the distance outside the hull\n", seed);
    for (size_t i = 0; mixplan_strategy_at(i); i++) {
        Error error;
        const char *fault = check(instance, mixplan_strategy_at(i), bound.score, &error);
        if (fault)
            print_error("seed %ld (%d %d %d %d %d), %s: %s\n", seed, instance->side, instance->tube_count,
                        instance->target_count, instance->operation_limit, instance->gram_cost, mixplan_strategy_at(i),
                        fault);
        faults += fault != NULL;
    }
    mixplan_instance_free(instance);
    return faults;
}

TEST(every_plan_is_legal_and_no_better_than_the_bound) {
    SeedRange seeds = stress_seeds(QUICK_SEEDS);
    int faults = 0;
    for (long seed = seeds.first; seed <= seeds.last; seed++) faults += count_faults(odd_instance(seed), seed);
    assert_int_equal(faults, 0);
}

/* Each scheduler takes over from itself after every few targets, and is offered the tails of the best plan. */
TEST(any_plan_can_be_made_in_legs_and_improved) {
    static const char *const STRATEGIES[] = {"forest", "lanes", "batch"};
    SeedRange seeds = stress_seeds(QUICK_LEG_SEEDS);
    for (long seed = seeds.first; seed <= seeds.last; seed++) {
        Instance *instance = odd_instance(seed);
        char text[256];
        snprintf(text, sizeof text,
                 "strategy=%s effort=0.006 threads=1 set=rounds.leg_effort=0.0001 set=rounds.least_effort=0.001 "
                 "set=rounds.shortest_tail=%ld set=rounds.patience=4 set=lanes.checkpoints=2",
                 STRATEGIES[seed / 3 % COUNT_OF(STRATEGIES)], 1 + seed % 37);
        mixplan_options *options = options_from(text);
        mixplan_solution *given = solve_with(instance, seed % 2 ? "strategy=nnls" : "strategy=greedy"), *improved;
        if (instance->target_count <= MOST_LEG_TARGETS) {
            assert_ok(mixplan_improve(instance, given->plan, options, &improved, &error));
            assert_in_range(improved->verdict->score, improved->bound, given->verdict->score);
            mixplan_solution_free(improved);
        }
        mixplan_solution_free(given);
        mixplan_options_free(options);
        mixplan_instance_free(instance);
    }
}

/* Tubes within `thickness` of a plane, which is level for an even seed and else tilted. Every scheduler fits. */
static Instance *nearly_flat_instance(uint64_t seed, double thickness) {
    Random random = random_stream(seed, 5);
    int tubes = 4 + random_below(&random, 12), targets = 5 + random_below(&random, 20);
    Instance *instance = random_instance(seed, 20, tubes, targets, 20 * targets, draw_size(&random, 10, 10000));
    for (Colour *tube = instance->tubes; tube < instance->tubes + tubes; tube++)
        tube->y = (seed % 2 ? 0.2 + 0.3 * tube->c + 0.4 * tube->m : 0.5) + thickness * tube->y;
    draw_targets(instance, &random);
    return instance;
}

/* Their bases are nearly singular, where GLPK can call a wrong answer optimal. */
TEST(nearly_flat_tubes_get_a_plan) {
    static const double THICKNESSES[] = {1e-3, 1e-5, 1e-7, 1e-9, 1e-12};
    SeedRange seeds = stress_seeds(2L * COUNT_OF(THICKNESSES));
    int faults = 0;
    for (long seed = seeds.first; seed <= seeds.last && seed < seeds.first + MOST_FLAT_SEEDS; seed++)
        faults += count_faults(nearly_flat_instance(seed, THICKNESSES[seed % COUNT_OF(THICKNESSES)]), seed);
    assert_int_equal(faults, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_plan_is_legal_and_no_better_than_the_bound),
        cmocka_unit_test(any_plan_can_be_made_in_legs_and_improved),
        cmocka_unit_test(nearly_flat_tubes_get_a_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
