#include "schedule/lanes/state/layout.h"

#include "schedule/common/builder.h"
#include "support/support.h"

static void check_layout(int side, int lanes) {
    Instance *instance = random_instance(1, side, 4, 1, 10, 1);
    Builder *builder = builder_create(instance);
    Layout layout;
    Walls walls;
    layout_lanes(&layout, side, lanes);
    layout_first_walls(&layout, &walls);
    builder_start(builder, &walls);
    const Palette *palette = &builder->palette;
    const Well *hub = palette_well(palette, layout_hub_cell(&layout));
    bool used[MOST_CELLS] = {false};
    for (int l = 0; l < lanes; l++) {
        assert_int_equal(palette_well(palette, layout.path[l].cell[0])->cells, lane_path_first_wall(&layout.path[l]));
        for (int p = 0; p < layout.path[l].length; p++) {
            int cell = layout.path[l].cell[p];
            assert_false(used[cell]);
            used[cell] = true;
            assert_true(grid_way(side, cell, layout.path[l].cell[p + 1]) >= 0);
            assert_true((palette_well(palette, cell) == hub) == (p >= lane_path_first_wall(&layout.path[l])));
        }
    }
    builder_free(builder);
    mixplan_instance_free(instance);
}

TEST(lanes_are_separate_paths_that_open_on_one_hub) {
    const int sides[] = {6, 7, 11, 20, 33, 64};
    for (int i = 0; i < COUNT_OF(sides); i++)
        for (int lanes = 2; lanes <= MOST_LANES && lanes <= sides[i]; lanes++) check_layout(sides[i], lanes);
}

TEST(fewer_lanes_are_longer) {
    const int shortest[][2] = {{4, 99}, {5, 76}, {6, 57}, {10, 38}};
    for (int i = 0; i < COUNT_OF(shortest); i++) {
        Layout layout;
        layout_lanes(&layout, 20, shortest[i][0]);
        assert_int_equal(layout_shortest_lane(&layout), shortest[i][1]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lanes_are_separate_paths_that_open_on_one_hub),
        cmocka_unit_test(fewer_lanes_are_longer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
