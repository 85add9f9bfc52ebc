#include "support/studio.h"

#include "problem/hull.h"
#include "problem/palette.h"
#include "solve/pure_targets.h"

static void assert_pure_targets_are_exact(const Instance *instance, const Plan *plan) {
    static Palette palette;
    palette_start(&palette, instance, &plan->walls);
    for (size_t i = 0; i < plan_length(plan); i++) {
        double before = palette.error;
        assert_int_equal(palette_apply(&palette, plan_at(plan, i), NULL), RULE_KEPT);
        if (plan_at(plan, i).kind != MIXPLAN_DELIVER) continue;
        Colour target = instance->targets[palette.deliveries - 1];
        Colour tube = instance->tubes[hull_nearest_corner(instance->tubes, instance->tube_count, target)];
        assert_true(colour_distance(tube, target) > 0 || palette.error == before);
    }
}

TEST(every_scheduler_serves_pure_targets_exactly_in_legs_too) {
    static const char *const STRATEGIES[] = {"forest", "lanes", "batch"};
    Instance *instance = studio_instance("artist", "half-pure", 240, 4000);
    for (int i = 0; i < COUNT_OF(STRATEGIES); i++) {
        char options[200];
        snprintf(options, sizeof options, "strategy=%s effort=0.003 checkpoint=%s set=rounds.leg_effort=0.0001",
                 STRATEGIES[i], scratch_path(STRATEGIES[i]));
        mixplan_solution *solution = solve_with(instance, options);
        assert_string_equal(solution->strategy, STRATEGIES[i]);
        assert_pure_targets_are_exact(instance, solution->plan);
        mixplan_solution_free(solution);
    }
    mixplan_instance_free(instance);
}

TEST(a_handover_comes_back_from_the_split_as_it_went_in) {
    Instance *instance = studio_instance("printer", "half-pure", 60, 400);
    mixplan_solution *solution = solve_with(instance, "strategy=forest effort=0.003");
    int served = 30;
    while (hull_nearest(instance->tubes, instance->tube_count, instance->targets[served]).count == 1) served++;
    Handover from;
    assert_true(handover_cut(&from, solution->plan, served));
    Leg leg = {&from};
    PureSplit split;
    Job job = {instance, .leg = &leg};
    assert_true(pure_split_open(&split, &job));
    split.leg.to = split.from;
    split.from = (Handover){0};
    assert_true(pure_split_close(&split));
    assert_true(same_plans(leg.to.plan, from.plan));
    assert_memory_equal(leg.to.to_buy, from.to_buy, sizeof from.to_buy);
    handover_free(&leg.to);
    handover_free(&from);
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

TEST(a_plan_that_uses_the_whole_palette_is_not_split) {
    Instance *instance = studio_instance("printer", "half-pure", 60, 400);
    mixplan_solution *solution = solve_with(instance, "strategy=greedy");
    Handover from;
    assert_true(handover_cut(&from, solution->plan, 30));
    PureSplit split;
    assert_false(pure_split_open(&split, &(Job){instance, .leg = &(Leg){&from}}));
    handover_free(&from);
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scheduler_serves_pure_targets_exactly_in_legs_too),
        cmocka_unit_test(a_handover_comes_back_from_the_split_as_it_went_in),
        cmocka_unit_test(a_plan_that_uses_the_whole_palette_is_not_split),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
