#include "schedule/common/draws.h"

#include "base/random.h"
#include "schedule/lanes/meter/gauge.h"
#include "schedule/lanes/state/pouring.h"
#include "support/support.h"

enum { CAPACITY = 20000 };

static Draw found[CAPACITY];

static int list(const Lane *lane, int moves, double low, double high) {
    DrawRange range = {low, high, CAPACITY, 10000000};
    return draws_list(lane, moves, &range, found);
}

/* The hub keeps surplus from each round, so taint is tested too. */
TEST(a_draw_does_on_the_palette_what_it_says) {
    Instance *instance = random_instance(2, 12, 4, 120, 10000, 1);
    Span span = span_of(instance->tubes, 4);
    Layout layout;
    layout_lanes(&layout, 12, 4);
    Pourer pourer = {builder_create(instance), &layout, &span};
    pouring_start(&pourer, instance->tubes);
    Random random = {3};
    const Stock *stock = &pourer.stock;
    for (int round = 0; round < 120; round++) {
        Draw draws[MOST_LANES];
        LanePortion sum = {{0, 0, 0}, 0, 0};
        for (int l = 0; l < 4; l++) {
            while (stock->lane[l].grams < 1) assert_true(pouring_add(&pourer, l, l));
            double share = (stock->hub_grams > 0.5 ? 0.2 : 0.45) / stock->lane[l].grams;
            int count = list(&stock->lane[l], 1 + (round + l) % MOST_MOVES, share, share + 0.02);
            draws[l] = count ? found[random_below(&random, count)] : draws_nearest(&stock->lane[l], 2, 0.5);
        }
        for (int l = 0; l < 4; l++) {
            LanePortion portion = gauge_portion(stock, l, &draws[l], (Colour){0, 0, 0});
            sum = (LanePortion){colour_add(sum.deviation, portion.deviation), sum.grams + portion.grams, 0};
        }
        double grams = sum.grams + stock->hub_grams;
        Colour paint = colour_add_scaled(sum.deviation, stock->hub_grams, stock->hub_colour);
        int operations = palette_operations(&pourer.builder->palette) + pouring_operations(stock, draws);
        pouring_deliver(&pourer, draws, 0);
        for (int l = 0; l < 4; l++) assert_int_equal(stock->lane[l].wall, draws[l].wall);
        if (grams < 1) continue; /* the hub was topped up */
        assert_int_equal(palette_operations(&pourer.builder->palette), operations);
        assert_near(stock->hub_grams, grams - 1, 1e-12);
        assert_near(colour_distance(stock->hub_colour, colour_scale(1 / grams, paint)), 0, 1e-12);
    }
    builder_free(pourer.builder);
    mixplan_instance_free(instance);
}

TEST(three_move_list_matches_plain_enumeration) {
    Lane lane = {.length = 38, .wall = 17, .grams = 1};
    double low = 0.2001, high = 0.2303;
    int expected = 0;
    for (int back = 1; back < lane.wall; back++)
        for (int outer = lane.wall + 1; outer <= lane.length; outer++)
            for (int inner = back + 1; inner < outer; inner++) {
                double share = (1 - (double)back / lane.wall) * (outer - inner) / (outer - back);
                expected += share > low && share < high;
            }
    assert_int_equal(list(&lane, 3, low, high), expected);
}

TEST(density_forecasts_the_length_of_a_list) {
    Lane lane = {.length = 57, .wall = 26, .grams = 1};
    const double widths[] = {0, 0.2, 0.05, 0.01, 0.002};
    for (int moves = 1; moves <= 4; moves++) {
        double count = list(&lane, moves, 0.31 - widths[moves] / 2, 0.31 + widths[moves] / 2);
        assert_near(draws_density(&lane, moves, 0.31) * widths[moves] / count, 1, 0.25);
    }
}

TEST(a_list_stops_at_its_capacity_and_its_visits) {
    Lane lane = {.length = 99, .wall = 50, .grams = 1};
    DrawRange full = {0.1, 0.9, 10, 1000000}, tired = {0.3, 0.3 + 1e-9, CAPACITY, 5000};
    assert_int_equal(draws_list(&lane, 4, &full, found), 10);
    draws_list(&lane, 6, &tired, found);
    assert_in_range(tired.visits, 5000, 5200);
}

TEST(nearest_draw_gets_nearer_with_more_moves) {
    Lane lane = {.length = 76, .wall = 33, .grams = 1.3};
    const double within[] = {0.65, 0.02, 2e-3, 1e-4, 1e-5};
    for (int moves = 0; moves <= 4; moves++)
        assert_near(draws_nearest(&lane, moves, 0.4321).share * lane.grams, 0.4321, within[moves]);
    assert_int_equal(draws_nearest(&lane, 4, 1.3).wall, 0);
}

TEST(a_full_lane_moves_its_wall_out_before_an_add) {
    Stock stock = {1, 20, 0.2, {1, 1, 1}, {{.length = 10, .wall = 2, .grams = 1.5}}};
    assert_true(stock_add(&stock, 0, (Colour){0, 0, 0}));
    assert_int_equal(stock.lane[0].wall, 6);
    assert_near(stock.lane[0].grams + stock.hub_grams, 2.7, 1e-12);
    stock.lane[0].grams = 9.5;
    assert_false(stock_add(&stock, 0, (Colour){0, 0, 0}));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_draw_does_on_the_palette_what_it_says),
        cmocka_unit_test(three_move_list_matches_plain_enumeration),
        cmocka_unit_test(density_forecasts_the_length_of_a_list),
        cmocka_unit_test(a_list_stops_at_its_capacity_and_its_visits),
        cmocka_unit_test(nearest_draw_gets_nearer_with_more_moves),
        cmocka_unit_test(a_full_lane_moves_its_wall_out_before_an_add),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
