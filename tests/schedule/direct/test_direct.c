#include "support/studio.h"

#include "schedule/direct/comb.h"

static int64_t gap_with(const Instance *instance, const char *options) {
    mixplan_solution *solution = solve_with(instance, options);
    assert_string_equal(solution->strategy, "direct");
    int64_t gap = solution->verdict->score - solution->bound;
    mixplan_solution_free(solution);
    return gap;
}

TEST(every_lane_is_a_path_of_its_own_that_opens_on_the_hub) {
    static Comb comb;
    for (int side = 5; side <= MIXPLAN_MAX_SIDE; side += 1 + side / 8)
        for (int lanes = 1; lanes <= comb_most_lanes(side); lanes++) {
            int draws[TUBES_IN_USE];
            bool taken[MOST_CELLS] = {false};
            for (int l = 0; l < lanes; l++) draws[l] = l * l * l;
            comb_lay_out(&comb, side, draws, lanes);
            for (const LanePath *path = comb.path; path < comb.path + lanes; path++) {
                assert_true(path->length >= 6 && path->cell[path->length] % side == comb.hub);
                for (int p = 0; p < path->length; p++) {
                    assert_true(grid_way(side, path->cell[p], path->cell[p + 1]) >= 0 && !taken[path->cell[p]]);
                    taken[path->cell[p]] = true;
                }
            }
        }
}

TEST(a_gradient_between_two_tubes_is_met_almost_exactly) {
    Instance *instance = studio_instance("artist", "gradient", 200, 4000);
    assert_in_range(gap_with(instance, "strategy=direct effort=0.05"), 0, 50);
    mixplan_instance_free(instance);
}

TEST(colours_out_of_gamut_come_within_a_hundredth_of_the_bound) {
    Instance *instance = studio_instance("artist", "any", 150, 4500);
    assert_in_range(gap_with(instance, "strategy=direct effort=0.05"), 0,
                    score_with(instance, "strategy=direct effort=0.05") / 100);
    mixplan_instance_free(instance);
}

TEST(even_mixes_do_not_use_up_their_moves_on_specks_of_error) {
    Instance *instance = instance_from_file("tests/data/studio/tight-pairs.txt");
    for (int seed = 0; seed < 5; seed++) {
        char options[100];
        snprintf(options, sizeof options, "strategy=direct effort=0.05 seed=%d", seed);
        assert_in_range(gap_with(instance, options), 0, 400);
    }
    mixplan_instance_free(instance);
}

TEST(the_totals_model_saves_most_of_the_waste_of_rounding_up) {
    Instance *instance = studio_instance("artist", "contest", 150, 6000);
    assert_true(3 * gap_with(instance, "strategy=direct effort=0.05") <
                gap_with(instance, "strategy=direct effort=0.05 without=totals"));
    mixplan_instance_free(instance);
}

TEST(a_totals_model_without_whole_recipes_is_refused) {
    write_scratch("idle.mod", "# role: totals\nset TUBES; set TARGETS; var share{TARGETS, TUBES} >= 0;\n"
                              "minimize idle: sum{t in TARGETS, k in TUBES} share[t,k];\nend;\n");
    Outcome run = run_shell("mixplan gen 0 --H 20 | mixplan solve --model idle.mod");
    assert_int_equal(run.code, 2);
    assert_contains(run.err, "idle.mod: 'share' adds up to 0 for target 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_lane_is_a_path_of_its_own_that_opens_on_the_hub),
        cmocka_unit_test(a_gradient_between_two_tubes_is_met_almost_exactly),
        cmocka_unit_test(colours_out_of_gamut_come_within_a_hundredth_of_the_bound),
        cmocka_unit_test(even_mixes_do_not_use_up_their_moves_on_specks_of_error),
        cmocka_unit_test(the_totals_model_saves_most_of_the_waste_of_rounding_up),
        cmocka_unit_test(a_totals_model_without_whole_recipes_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
