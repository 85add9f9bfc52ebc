#include "support/support.h"
#include "view/frames.h"

#include <stdlib.h>

enum { AMPLE = 1 << 30, MOST_OPERATIONS = 4000, KILOBYTE = 1024 };

typedef struct {
    size_t bytes;
    int operations, frames;
    bool has_frame[MOST_OPERATIONS];
} Film;

/* Reads the next list that holds only numbers. Returns how many. */
static int read_list(char **cursor, double *numbers) {
    int count = 0;
    for (*cursor = strchr(*cursor, '[') + 1; **cursor != ']'; *cursor += **cursor == ',')
        numbers[count++] = strtod(*cursor, cursor);
    return count;
}

/* Does what the page does with a frame's walls, runs and wells. */
static void apply_frame(char **cursor, Palette *shown) {
    static double list[6 * MOST_CELLS];
    for (int count = read_list(cursor, list), i = 0; i < count; i += 2)
        shown->walls.open[(int)list[i]] = (uint8_t)list[i + 1];
    for (int count = read_list(cursor, list), i = 0; i < count; i += 3)
        for (int j = 0; j < list[i + 1]; j++) shown->well_of[(int)list[i] + j] = (uint16_t)list[i + 2];
    for (int count = read_list(cursor, list), i = 0; i < count; i += 6)
        shown->wells[(int)list[i]] = (Well){{list[i + 3], list[i + 4], list[i + 5]}, list[i + 2], (int)list[i + 1]};
}

static void assert_same_state(const Palette *shown, const Palette *real) {
    for (int cell = 0; cell < real->walls.side * real->walls.side; cell++) {
        const Well *a = palette_well(shown, cell), *b = palette_well(real, cell);
        bool same = shown->walls.open[cell] == real->walls.open[cell] && shown->well_of[cell] == real->well_of[cell] &&
                    a->cells == b->cells && fabs(a->grams - b->grams) < 1e-6 &&
                    colour_distance(a->colour, b->colour) < 1e-6;
        expect(same, "cell %d differs after operation %d", cell, palette_operations(real));
    }
}

static void assert_same_running(const double running[4], const Palette *real) {
    double stock = 0;
    for (int entry = 0; entry < real->walls.side * real->walls.side; entry++) stock += real->wells[entry].grams;
    double lost = real->adds - real->deliveries - stock;
    double wasted = real->deliveries == real->instance->target_count ? lost + stock : lost;
    assert_near(running[0], stock, 1e-3);
    assert_near(running[1], lost, 1e-3);
    assert_near(running[2], real->instance->gram_cost * wasted, 1);
    assert_near(running[3], ERROR_POINTS * real->error, 0.5);
}

/* Records a random plan, and checks every frame against the judge's palette. */
static Film checked_film(FrameBudget budget) {
    static Palette shown, real;
    Instance *instance = instance_from_file("tests/data/judge/random-20x20.in");
    Plan *plan;
    assert_ok(mixplan_plan_read(instance, "tests/data/judge/random-20x20.out", &plan, &error));
    Film film = {.operations = (int)plan_length(plan)};
    char *text;
    FILE *stream = open_memstream(&text, &film.bytes);
    assert_ok(frames_write(instance, plan, film.operations, budget, stream, &error));
    fclose(stream);
    memset(&shown, 0, sizeof shown);
    palette_start(&real, instance, &plan->walls);
    double running[4] = {NAN};
    for (char *cursor = text + 1; (cursor = strchr(cursor, '[')); film.frames++) {
        int done = (int)strtol(cursor + 1, &cursor, 10);
        double operation[5];
        assert_int_equal(read_list(&cursor, operation), 5);
        apply_frame(&cursor, &shown);
        read_list(&cursor, running);
        while (palette_operations(&real) < done) palette_apply(&real, plan_at(plan, palette_operations(&real)), NULL);
        assert_same_state(&shown, &real);
        assert_same_running(running, &real);
        film.has_frame[done] = true;
    }
    free(text);
    mixplan_plan_free(plan);
    mixplan_instance_free(instance);
    return film;
}

static int frames_between(const Film *film, int first, int end) {
    int count = 0;
    for (int done = first; done < end; done++) count += film->has_frame[done];
    return count;
}

TEST(every_operation_gets_the_judges_state) {
    Film film = checked_film((FrameBudget){0, AMPLE, 0});
    assert_int_equal(film.frames, film.operations + 1);
}

TEST(a_small_budget_thins_frames_evenly_and_keeps_both_ends) {
    Film bare = checked_film((FrameBudget){0, 0, 0}), film = checked_film((FrameBudget){0, 0, 100 * KILOBYTE});
    assert_true(film.bytes < bare.bytes + 100 * KILOBYTE);
    assert_true(film.frames < film.operations / 2);
    for (int first = 0; first + 300 < film.operations; first += 300)
        assert_true(frames_between(&film, first, first + 300) > 5);
    assert_true(bare.has_frame[0]);
    assert_int_equal(frames_between(&bare, bare.operations - 99, bare.operations + 1), 100);
}

TEST(full_detail_starts_at_the_focus) {
    Film film = checked_film((FrameBudget){1000, 40 * KILOBYTE, 0});
    assert_int_equal(frames_between(&film, 1, 1000), 0);
    assert_int_equal(frames_between(&film, 1000, 1100), 100);
    assert_int_equal(frames_between(&film, 2000, 2500), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_operation_gets_the_judges_state),
        cmocka_unit_test(a_small_budget_thins_frames_evenly_and_keeps_both_ends),
        cmocka_unit_test(full_detail_starts_at_the_focus),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
