#include "support/support.h"

#include "problem/groups.h"
#include "problem/hull.h"

/* A point of a hull is the nearest exactly when no corner lies beyond it, seen from the point asked for. */
TEST(nearest_point_is_optimal_for_solid_flat_and_repeated_corners) {
    for (int seed = 0; seed < 400; seed++) {
        Instance *corners = random_instance(seed, 1, 1 + seed % 12, 1, 2, 0),
                 *points = random_instance(seed + 999, 1, 8, 1, 2, 0);
        Colour *tubes = corners->tubes;
        for (int k = 0; k < corners->tube_count; k++) {
            if (seed % 5 == 1) tubes[k].y = (tubes[k].c + tubes[k].m) / 2;
            if (seed % 5 == 2) tubes[k].y = tubes[k].m = tubes[k].c;
            if (seed % 5 == 3) tubes[k] = tubes[k / 2];
        }
        for (int i = 0; i < points->tube_count; i++) {
            HullPoint mix = hull_nearest(tubes, corners->tube_count, points->tubes[i]);
            Colour sum = {0, 0, 0}, toward = colour_sub(points->tubes[i], mix.colour);
            double total = 0;
            for (int j = 0; j < mix.count; j++) {
                assert_true(mix.weight[j] > 0);
                total += mix.weight[j];
                sum = colour_add_scaled(sum, mix.weight[j], tubes[mix.index[j]]);
            }
            assert_near(total, 1, 1e-12);
            assert_near(colour_distance(sum, points->tubes[i]), mix.distance, 1e-12);
            for (int k = 0; k < corners->tube_count; k++)
                assert_true(colour_dot(colour_sub(tubes[k], mix.colour), toward) < 1e-10);
        }
        mixplan_instance_free(corners);
        mixplan_instance_free(points);
    }
}

TEST(flat_tetrahedron_has_no_weights) {
    Colour corners[4] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}};
    double weights[4];
    assert_near(hull_barycentric(corners, corners[0], weights), 0, 0);
    corners[3] = (Colour){0, 0, 1};
    assert_near(hull_barycentric(corners, (Colour){0.1, 0.2, 0.3}, weights), 1, 1e-15);
    assert_near(weights[0], 0.4, 1e-15);
}

TEST(groups_keep_like_colours_together) {
    Colour colours[] = {{0, 0.1, 0}, {1, 0, 0}, {0, 0.3, 0}, {0.8, 0, 0}};
    double grams[] = {1, 3, 1, 1};
    Arena arena = {0};
    Groups groups;
    assert_true(groups_make(colours, grams, 4, 2, &arena, &groups));
    assert_int_equal(groups.count, 2);
    assert_near(groups.colours[groups.group_of[0]].m, 0.2, 1e-15);
    assert_near(groups.colours[groups.group_of[1]].c, 0.95, 1e-15);
    assert_near(groups.grams[groups.group_of[3]], 4, 0);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nearest_point_is_optimal_for_solid_flat_and_repeated_corners),
        cmocka_unit_test(flat_tetrahedron_has_no_weights),
        cmocka_unit_test(groups_keep_like_colours_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
