#include "schedule/lanes/meter/metering.h"

#include "problem/hull.h"
#include "schedule/lanes/fixture.h"
#include "support/support.h"

static LaneRecipe recipe_for(Colour aim) {
    LaneRecipe recipe = {.stock = spread_stock(4, 0.9), .corner = {0, 1, 2, 3}, .aim = aim, .low = 1, .high = 1.1};
    recipe.stock.hub_grams = 0.05;
    recipe.stock.hub_colour = (Colour){0.45, 0.55, 0.5};
    for (int l = 0; l < 4; l++) recipe.draw[l] = draw_nothing(&recipe.stock.lane[l]);
    return recipe;
}

/* Checks the draws against what is claimed for them. */
static Metered meter(const LaneRecipe *recipe, int tubes, int most_moves, double move_price) {
    Arena arena = {0};
    Span span = span_of(SPREAD_COLOURS, tubes);
    MeterBudget budget = {move_price, most_moves, .wall_price = move_price, .work = 1e6, .enough = 1e-9};
    Metered metered = meter_run(meter_create(&arena, NULL, &span, default_tuning()), recipe, 1, &budget);
    arena_free(&arena);
    assert_int_equal(metered.recipe, 0);
    assert_in_range(metered.moves, 0, most_moves);
    LanePortion mixture = mixture_of(&recipe->stock, metered.draw, recipe->aim);
    assert_true(mixture.grams >= 1);
    assert_true(colour_norm(mixture.deviation) / mixture.grams <= metered.error + 1e-12);
    return metered;
}

TEST(more_moves_leave_less_error) {
    LaneRecipe recipe = recipe_for((Colour){0.5123, 0.4567, 0.4891});
    assert_near(meter(&recipe, 4, 8, 1e-9).error, 0, 1e-4);
    assert_near(meter(&recipe, 4, 12, 1e-9).error, 0, 2e-6);
}

TEST(dear_moves_are_spent_sparingly) {
    LaneRecipe recipe = recipe_for((Colour){0.5123, 0.4567, 0.4891});
    assert_in_range(meter(&recipe, 4, 16, 1e-3).moves, 3, 7);
}

TEST(a_target_out_of_reach_gets_about_the_nearest_colour) {
    LaneRecipe recipe = recipe_for((Colour){0.2, 0.2, 0.2});
    double distance = hull_nearest(SPREAD_COLOURS, 4, recipe.aim).distance;
    assert_near(meter(&recipe, 4, 12, 1e-6).error, distance, 0.03);
}

TEST(a_target_that_needs_a_trace_of_one_lane_gets_it) {
    LaneRecipe recipe = recipe_for(colour_mix(0.9996, (Colour){0.3, 0.35, 0.45}, 4e-4, SPREAD_COLOURS[3]));
    recipe.stock.hub_grams = 0;
    assert_near(meter(&recipe, 4, 16, 1e-8).error, 0, 2e-5);
}

TEST(tubes_on_a_line_are_metered_from_two_lanes) {
    LaneRecipe recipe = recipe_for(colour_mix(0.4321, SPREAD_COLOURS[0], 0.5679, SPREAD_COLOURS[1]));
    recipe.stock.hub_grams = 0;
    assert_near(meter(&recipe, 2, 4, 1e-9).error, 0, 1e-5);
}

TEST(span_counts_the_corners_that_colours_need) {
    const Colour greys[] = {{0.1, 0.1, 0.1}, {0.5, 0.50001, 0.5}, {0.9, 0.9, 0.9}};
    assert_int_equal(span_of(greys, 1).corners, 1);
    assert_int_equal(span_of(greys, 3).corners, 2);
    assert_int_equal(span_of(SPREAD_COLOURS, 3).corners, 3);
    assert_int_equal(span_of(SPREAD_COLOURS, 6).corners, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(more_moves_leave_less_error),
        cmocka_unit_test(dear_moves_are_spent_sparingly),
        cmocka_unit_test(a_target_out_of_reach_gets_about_the_nearest_colour),
        cmocka_unit_test(a_target_that_needs_a_trace_of_one_lane_gets_it),
        cmocka_unit_test(tubes_on_a_line_are_metered_from_two_lanes),
        cmocka_unit_test(span_counts_the_corners_that_colours_need),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
