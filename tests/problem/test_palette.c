#include "support/support.h"

#include "base/random.h"
#include "problem/palette.h"

#include <stdlib.h>

static Palette palette;

static Effect play(int kind, int cell, int other) {
    Effect effect;
    assert_int_equal(palette_apply(&palette, (Operation){kind, cell, other}, &effect), RULE_KEPT);
    return effect;
}

/* Two by two cells, all walls up; tube 0 is cyan and tube 1 is magenta. */
static int start(void **state) {
    *state = instance_from_text("2 2 1 50 10  1 0 0  0 1 0  0.5 0.5 0");
    palette_start(&palette, *state, &(Walls){.side = 2});
    return 0;
}

static int stop(void **state) {
    mixplan_instance_free(*state);
    return 0;
}

TEST(add_to_nearly_full_well_spills_the_rest) {
    play(MIXPLAN_ADD, 0, 0);
    play(MIXPLAN_TOGGLE, 0, 1);
    play(MIXPLAN_TOGGLE, 0, 1);
    assert_near(play(MIXPLAN_ADD, 0, 1).grams, 0.5, 0);
    assert_near(palette_well(&palette, 0)->grams, 1, 0);
    assert_near(palette_well(&palette, 0)->colour.m, 0.5, 0);
    assert_int_equal(palette.adds, 2);
}

TEST(split_shares_paint_by_cell_count) {
    play(MIXPLAN_TOGGLE, 0, 1);
    play(MIXPLAN_TOGGLE, 1, 3);
    play(MIXPLAN_ADD, 0, 0);
    play(MIXPLAN_TOGGLE, 3, 1);
    assert_near(palette_well(&palette, 0)->grams, 2.0 / 3, 1e-15);
    assert_near(palette_well(&palette, 3)->grams, 1.0 / 3, 1e-15);
}

TEST(toggle_inside_a_loop_moves_no_paint) {
    play(MIXPLAN_TOGGLE, 0, 1);
    play(MIXPLAN_TOGGLE, 1, 3);
    play(MIXPLAN_TOGGLE, 3, 2);
    play(MIXPLAN_ADD, 0, 0);
    assert_int_equal(play(MIXPLAN_TOGGLE, 2, 0).other, -1);
    assert_int_equal(play(MIXPLAN_TOGGLE, 1, 3).other, -1);
    assert_int_equal(palette.well_count, 1);
    assert_near(palette_well(&palette, 3)->grams, 1, 0);
}

TEST(refused_operation_changes_nothing) {
    assert_int_equal(palette_apply(&palette, (Operation){MIXPLAN_DELIVER, 0, 0}, NULL), RULE_TOO_LITTLE_PAINT);
    assert_int_equal(palette_apply(&palette, (Operation){MIXPLAN_TOGGLE, 1, 2}, NULL), RULE_MALFORMED);
    assert_int_equal(palette_apply(&palette, (Operation){MIXPLAN_ADD, 0, 2}, NULL), RULE_MALFORMED);
    assert_int_equal(palette_apply(&palette, (Operation){MIXPLAN_DISCARD, 4, 0}, NULL), RULE_MALFORMED);
    assert_int_equal(palette_operations(&palette), 0);
}

/* Labels the cells by connected part, in the slowest and plainest way. */
static void label_parts(int side, int *label) {
    for (int cell = 0; cell < side * side; cell++) label[cell] = cell;
    for (bool changed = true; changed;) {
        changed = false;
        for (int cell = 0; cell < side * side; cell++)
            for (int way = 0; way < WAY_COUNT; way++)
                if (palette.walls.open[cell] >> way & 1 && label[cell + grid_step(side, way)] < label[cell]) {
                    label[cell] = label[cell + grid_step(side, way)];
                    changed = true;
                }
    }
}

static void check_wells(int side, double grams, Colour pigment) {
    int label[MOST_CELLS] = {0}, parts = 0;
    label_parts(side, label);
    for (int cell = 0; cell < side * side; cell++) {
        assert_int_equal(palette.well_of[cell], palette.well_of[label[cell]]);
        if (label[cell] != cell) continue;
        const Well *well = palette_well(&palette, cell);
        int cells = 0;
        for (int other = 0; other < side * side; other++) cells += label[other] == cell;
        assert_int_equal(well->cells, cells);
        assert_true(well->grams >= 0 && well->grams <= cells + 1e-12);
        grams -= well->grams;
        pigment = colour_add_scaled(pigment, -well->grams, well->colour);
        parts++;
    }
    assert_int_equal(palette.well_count, parts);
    assert_near(grams, 0, 1e-9);
    assert_near(colour_norm(pigment), 0, 1e-9);
}

TEST(random_play_conserves_paint_and_keeps_capacity) {
    for (int seed = 0; seed < 30; seed++) {
        Random random = random_stream(seed, 1);
        int side = 1 + seed % 6;
        Instance *instance = random_instance(seed, side, 5, 400, 1000, 1);
        palette_start(&palette, instance, &(Walls){.side = side});
        double grams = 0;
        Colour pigment = {0, 0, 0};
        for (int step = 0; step < 400; step++) {
            static const int KINDS[] = {1, 1, 2, 3, 4, 4, 4, 4};
            int kind = KINDS[random_below(&random, 8)], cell = random_below(&random, side * side);
            int other =
                kind == MIXPLAN_TOGGLE ? cell + grid_step(side, random_below(&random, 4)) : random_below(&random, 5);
            Colour moved = kind == MIXPLAN_ADD ? instance->tubes[other] : palette_well(&palette, cell)->colour;
            Effect effect;
            if (palette_apply(&palette, (Operation){kind, cell, other}, &effect) != RULE_KEPT) continue;
            double change = kind == MIXPLAN_ADD ? effect.grams : kind == MIXPLAN_TOGGLE ? 0 : -effect.grams;
            grams += change;
            pigment = colour_add_scaled(pigment, change, moved);
            check_wells(side, grams, pigment);
        }
        assert_true(palette.adds > 0);
        mixplan_instance_free(instance);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(add_to_nearly_full_well_spills_the_rest, start, stop),
        cmocka_unit_test_setup_teardown(split_shares_paint_by_cell_count, start, stop),
        cmocka_unit_test_setup_teardown(toggle_inside_a_loop_moves_no_paint, start, stop),
        cmocka_unit_test_setup_teardown(refused_operation_changes_nothing, start, stop),
        cmocka_unit_test(random_play_conserves_paint_and_keeps_capacity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
