#include "lp/roles/cover.h"

#include "base/maths.h"
#include "support/support.h"

enum { TUBES = 9 };

static unsigned chosen_tubes(const CoverProblem *problem) {
    Model model = model_built_in(ROLE_COVER);
    bool held[TUBES];
    assert_ok(cover_solve(&model, problem, held, &error));
    unsigned chosen = 0;
    for (int k = 0; k < problem->tube_count; k++) chosen |= (unsigned)held[k] << k;
    return chosen;
}

static double shortfall_cost(const CoverProblem *problem, unsigned chosen) {
    double cost = 0;
    for (int d = 0; d < COVER_DIRECTIONS; d++) {
        double wanted = -INFINITY, reached = -INFINITY;
        for (int t = 0; t < problem->target_count; t++)
            wanted = fmax(wanted, colour_dot(cover_direction(d), problem->targets[t]) + problem->margin);
        for (int k = 0; k < problem->tube_count; k++)
            if (chosen >> k & 1) reached = fmax(reached, colour_dot(cover_direction(d), problem->tubes[k]));
        cost += square(fmax(0, wanted - reached));
    }
    return cost;
}

TEST(choice_is_as_good_as_the_best_of_all_subsets) {
    for (int seed = 0; seed < 8; seed++) {
        Instance *instance = random_instance((uint64_t)seed, 20, TUBES, 30, 1000, 100);
        CoverProblem problem = {instance->tubes, instance->targets, TUBES, 30, 3 + seed % 4, 0.2};
        double best = INFINITY;
        for (unsigned subset = 0; subset < 1U << TUBES; subset++)
            if (__builtin_popcount(subset) == problem.lanes) best = fmin(best, shortfall_cost(&problem, subset));
        unsigned chosen = chosen_tubes(&problem);
        assert_int_equal(__builtin_popcount(chosen), problem.lanes);
        assert_near(shortfall_cost(&problem, chosen), best, 1e-7);
        mixplan_instance_free(instance);
    }
}

TEST(tubes_inside_the_others_get_no_lane) {
    Colour tubes[] = {{0.5, 0.5, 0.5}, {1, 1, 1}, {1, 0, 0}, {0.4, 0.5, 0.6}, {0, 1, 0}, {0, 0, 1}};
    CoverProblem problem = {tubes, tubes, 6, 6, 4, 0};
    assert_int_equal(chosen_tubes(&problem), 0x36);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(choice_is_as_good_as_the_best_of_all_subsets),
        cmocka_unit_test(tubes_inside_the_others_get_no_lane),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failed;
}
