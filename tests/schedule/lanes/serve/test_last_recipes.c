#include "schedule/lanes/serve/last_recipes.h"

#include "schedule/lanes/fixture.h"
#include "schedule/lanes/lookahead/room.h"
#include "support/support.h"

static Colour mean_colour(const Stock *stock) {
    Colour mean = {0, 0, 0};
    for (int l = 0; l < stock->lane_count; l++)
        mean = colour_add_scaled(mean, 1.0 / stock->lane_count, stock->lane[l].colour);
    return mean;
}

/* Six lanes that hold exactly the paint for `count` targets, of which the first two differ from the mean. */
static LaneRecipe first_recipe(int count, Colour offset, Gauge *gauge) {
    static LaneRecipe recipe;
    Models models = models_built_in();
    Job job = {.models = &models};
    Stock stock = spread_stock(6, count / 6.0);
    Span span = span_of(SPREAD_COLOURS, 6);
    Colour aims[MOST_ENDING];
    for (int t = 0; t < count; t++)
        aims[t] = colour_add_scaled(mean_colour(&stock), t == 0 ? 1 : t == 1 ? -1 : 0, offset);
    LaneEnding ending = {&stock, &span, aims, count, 20, true, default_tuning()};
    assert_ok(last_recipe(&job, &ending, &recipe, &error));
    assert_near(colour_distance(recipe.aim, aims[0]), 0, 1e-8);
    assert_true(gauge_set(gauge, &recipe, &span, default_tuning(), 1e6));
    return recipe;
}

TEST(the_corners_can_always_complete_the_settled_draws) {
    for (int count = 2; count <= 14; count += 3)
        for (int i = 0; i < 4; i++) {
            Gauge gauge;
            first_recipe(count, colour_scale(0.05 * i, (Colour){1, -0.5, 0.3}), &gauge);
            assert_near(gauge.miss, 0, 0);
        }
}

TEST(the_last_metered_target_spends_no_moves_on_spare_lanes) {
    Gauge gauge;
    LaneRecipe recipe = first_recipe(2, (Colour){0.05, 0.02, -0.04}, &gauge);
    for (int l = 0; l < 6; l++) assert_int_equal(recipe.draw[l].moves, 0);
}

TEST(shortfall_is_zero_just_while_the_aims_lie_among_the_paints) {
    Span span = span_of(SPREAD_COLOURS, 4);
    Stock stock = spread_stock(4, 0.5);
    const double grams[] = {0.5, 0.5, 0.5, 0.5};
    Paints paints = {4, SPREAD_COLOURS, grams};
    Colour mean = mean_colour(&stock), toward = colour_sub(SPREAD_COLOURS[0], mean);
    Colour inside[] = {colour_add_scaled(mean, 0.3, toward), colour_add_scaled(mean, -0.3, toward)};
    Colour outside[] = {colour_add_scaled(mean, 0.4, toward), colour_add_scaled(mean, -0.4, toward)};
    assert_near(room_shortfall(&span, &paints, inside, 2, 0), 0, 0);
    assert_near(room_shortfall(&span, &paints, outside, 2, 0), 0.05, 1e-6);
}

TEST(a_target_near_a_face_leaves_little_room_for_surplus) {
    Colour centre = {0.5, 0.5, 0.5}, near_face = {0.37, 0.37, 0.37};
    assert_near(room_for_colour(SPREAD_COLOURS, 4, &centre, 1, near_face), 0.5, 0);
    assert_near(room_for_colour(SPREAD_COLOURS, 4, &near_face, 1, centre), 0.02, 0.01);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_corners_can_always_complete_the_settled_draws),
        cmocka_unit_test(the_last_metered_target_spends_no_moves_on_spare_lanes),
        cmocka_unit_test(shortfall_is_zero_just_while_the_aims_lie_among_the_paints),
        cmocka_unit_test(a_target_near_a_face_leaves_little_room_for_surplus),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    lp_end_thread();
    return failed;
}
