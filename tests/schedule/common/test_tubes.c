#include "schedule/common/tubes.h"

#include "problem/hull.h"
#include "support/support.h"

static int number[TUBES_IN_USE];
static Colour colour[TUBES_IN_USE];

TEST(tubes_that_fit_are_all_used_in_order) {
    Instance *instance = random_instance(1, 20, TUBES_IN_USE, 10, 100, 1);
    instance->tubes[5] = instance->tubes[2];
    assert_int_equal(tubes_choose(instance, 8, number, colour), TUBES_IN_USE);
    for (int k = 0; k < TUBES_IN_USE; k++) assert_int_equal(number[k], k);
    assert_memory_equal(colour, instance->tubes, sizeof colour);
    mixplan_instance_free(instance);
}

TEST(of_many_tubes_those_chosen_reach_the_outlying_targets) {
    for (int seed = 0; seed < 5; seed++) {
        Instance *instance = random_instance(seed, 20, 256, 200, 1000, 1);
        for (int i = 0; i < 3; i++)
            instance->targets[50 * i + 7] = colour_mix(0.95, instance->tubes[100 + i], 0.05, instance->targets[0]);
        assert_int_equal(tubes_choose(instance, 8, number, colour), TUBES_IN_USE);
        for (int k = 0; k < TUBES_IN_USE; k++)
            assert_memory_equal(&colour[k], &instance->tubes[number[k]], sizeof(Colour));
        for (int t = 0; t < 200; t++)
            assert_near(hull_nearest(colour, TUBES_IN_USE, instance->targets[t]).distance, 0, 1e-9);
        mixplan_instance_free(instance);
    }
}

TEST(of_many_tubes_each_colour_is_used_once) {
    Instance *instance = random_instance(2, 20, 60, 10, 100, 1);
    for (int colours = 7; colours >= 1; colours -= 3) {
        for (int k = colours; k < 60; k++) instance->tubes[k] = instance->tubes[k % colours];
        assert_int_equal(tubes_choose(instance, 8, number, colour), colours);
    }
    mixplan_instance_free(instance);
}

TEST(only_a_target_out_of_reach_is_moved) {
    const Colour greys[] = {{0, 0, 0}, {1, 1, 1}};
    Colour near = {0.3, 0.3 + 1e-10, 0.3}, goal = tubes_goal(greys, 2, near);
    assert_memory_equal(&goal, &near, sizeof near);
    assert_near(colour_distance(tubes_goal(greys, 2, (Colour){0.9, 0, 0}), (Colour){0.3, 0.3, 0.3}), 0, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tubes_that_fit_are_all_used_in_order),
        cmocka_unit_test(of_many_tubes_those_chosen_reach_the_outlying_targets),
        cmocka_unit_test(of_many_tubes_each_colour_is_used_once),
        cmocka_unit_test(only_a_target_out_of_reach_is_moved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
