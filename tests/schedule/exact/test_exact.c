#include "base/maths.h"
#include "base/random.h"
#include "support/books.h"

#include <stdlib.h>

enum { MOST_ROWS = 200 };

/* `rows` is like "a3 b1 a0": each row's batch, and its grams, which alternate between two tubes. Gives the failure's
 * message, or else the operations by kind. */
static const char *outcome(int side, int operations, const char *rows) {
    static Error said;
    double amounts[2 * MOST_ROWS] = {0};
    int batches[MOST_ROWS], count = 0;
    for (char *end; *rows; rows = end + (*end == ' '), count++) {
        batches[count] = *rows - 'a';
        amounts[2 * count + count % 2] = (double)strtol(rows + 1, &end, 10);
    }
    Instance *instance = random_instance(1, side, 2, count, operations, 100);
    Book *book;
    mixplan_solution *solution;
    assert_ok(mixplan_book_create(instance, amounts, batches, &book, &error));
    if (!mixplan_schedule(instance, book, NULL, &solution, &said))
        snprintf(said.message, sizeof said.message, "%d discards, %d toggles", (int)solution->verdict->discards,
                 (int)solution->verdict->toggles);
    mixplan_solution_free(solution);
    mixplan_book_free(book);
    mixplan_instance_free(instance);
    return said.message;
}

TEST(wells_are_reused_without_a_spare_operation) {
    assert_string_equal(outcome(1, 6, "a1 b1 c1"), "0 discards, 0 toggles");
    assert_string_equal(outcome(2, 16, "a2 b2 a0 c2 b0 d2 c0 d0"), "0 discards, 0 toggles");
    assert_string_equal(outcome(2, 14, "a1 b3 c1 b0 b0 d2 d0"), "0 discards, 0 toggles");
}

TEST(leftovers_are_discarded_only_to_make_room) {
    assert_string_equal(outcome(3, 12, "a3 b3 c3"), "0 discards, 0 toggles");
    assert_string_equal(outcome(3, 18, "a3 b3 c3 d3"), "2 discards, 0 toggles");
    assert_string_equal(outcome(2, 13, "a4 b4"), "3 discards, 0 toggles");
    assert_contains(outcome(2, 12, "a4 b4"), "target 1: too few operations: with the discards");
}

TEST(walls_move_when_the_sizes_change) {
    assert_string_equal(outcome(2, 17, "a2 b2 a0 b0 c4 c0 c0 c0"), "0 discards, 1 toggles");
    assert_contains(outcome(2, 16, "a2 b2 a0 b0 c4 c0 c0 c0"), "target 7: too few operations");
}

TEST(a_well_with_paint_in_it_grows_when_it_must) {
    assert_string_equal(outcome(2, 15, "a2 b2 b0 a3 a0 a0 a0"), "0 discards, 1 toggles");
}

TEST(what_no_layout_could_do_is_refused_at_its_row) {
    assert_contains(outcome(2, 99, "a1 b5"), "target 1: no room: its batch would hold more than the palette's 4 g");
    assert_contains(outcome(2, 99, "a1 b2000000000000"), "target 1: no room");
    assert_contains(outcome(2, 99, "a3 b2 a0"), "target 1: no room: its batch needs 2 cells, while");
    assert_contains(outcome(4, 7, "a3 b3 c1"), "target 1: too few operations: T = 7 runs out here");
}

/* Keeps the palette up to nine tenths full of batches of all sizes, some topped up and some abandoned. */
static Book *crowded_book(const Instance *instance, Random *random) {
    Book *book = book_allocate(instance, "book", true);
    assert_non_null(book);
    int room = max_int(instance->side * instance->side * 9 / 10, 1), batch[8], held[8] = {0}, cells[8] = {0};
    for (int t = 0; t < instance->target_count; t++) {
        int well = random_below(random, 8);
        while (!room && !held[well]) well = (well + 1) % 8;
        if (!held[well]) batch[well] = t;
        int most = held[well] && random_below(random, 3) ? 0 : room + cells[well] - held[well];
        int grams = max_int(random_below(random, most + 1), !held[well]),
            growth = max_int(held[well] + grams - cells[well], 0);
        for (int i = 0; i < grams; i++) book_row(book, t)[random_below(random, instance->tube_count)]++;
        book->batch_of[t] = batch[well];
        held[well] = random_below(random, 3) ? held[well] + grams - 1 : 0;
        cells[well] += growth;
        room -= growth;
        if (!held[well]) room += cells[well];
        if (!held[well]) cells[well] = 0;
    }
    return book;
}

TEST(a_book_is_carried_out_exactly_or_refused) {
    int carried_out = 0, moved_walls = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = random_stream(seed, 1);
        Instance *instance = random_instance(seed, 1 + random_below(&random, 7), 3, 70, 2000, 7);
        Book *book = crowded_book(instance, &random), *traced;
        mixplan_solution *solution;
        Error error;
        if (!mixplan_schedule(instance, book, NULL, &solution, &error)) {
            assert_int_equal(solution->scheduling_cost, 0);
            assert_int_equal(mixplan_book_of_plan(instance, solution->plan, &traced, NULL), MIXPLAN_OK);
            assert_non_null(traced->batch_of);
            assert_memory_equal(traced->amounts, book->amounts, sizeof(double[70][3]));
            carried_out++;
            moved_walls += solution->verdict->toggles > 0;
            mixplan_book_free(traced);
        } else {
            assert_contains(error.message, "no room");
        }
        mixplan_solution_free(solution);
        mixplan_book_free(book);
        mixplan_instance_free(instance);
    }
    expect(carried_out > 290 && moved_walls > 100, "%d carried out, %d with toggles", carried_out, moved_walls);
}

TEST(plans_of_batches_schedule_back_to_the_same_error_and_waste) {
    const struct {
        const char *options;
        int operations;
    } cases[] = {{"strategy=greedy", 600}, {"strategy=greedy", 640},  {"strategy=nnls", 1900},
                 {"strategy=nnls", 9000},  {"strategy=nearest", 600}, {"strategy=batch effort=0.02", 600}};
    const int sides[] = {1, 2, 5, 20, 64};
    for (int i = 0; i < COUNT_OF(cases) * COUNT_OF(sides); i++) {
        int row = i % COUNT_OF(cases);
        Instance *instance =
            random_instance((uint64_t)i, sides[i / COUNT_OF(cases)], 7, 300, cases[row].operations, 20);
        mixplan_solution *first = solve_with(instance, cases[row].options);
        Book *book;
        assert_ok(mixplan_book_of_plan(instance, first->plan, &book, &error));
        assert_non_null(book->batch_of);
        mixplan_solution *again = schedule_with(instance, book, "");
        assert_near(again->verdict->error, first->verdict->error, 1e-9);
        assert_int_equal(again->verdict->waste_cost, first->verdict->waste_cost);
        assert_int_equal(again->recipe_waste_cost, first->verdict->waste_cost);
        mixplan_solution_free(first);
        mixplan_solution_free(again);
        mixplan_book_free(book);
        mixplan_instance_free(instance);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(wells_are_reused_without_a_spare_operation),
        cmocka_unit_test(leftovers_are_discarded_only_to_make_room),
        cmocka_unit_test(walls_move_when_the_sizes_change),
        cmocka_unit_test(a_well_with_paint_in_it_grows_when_it_must),
        cmocka_unit_test(what_no_layout_could_do_is_refused_at_its_row),
        cmocka_unit_test(a_book_is_carried_out_exactly_or_refused),
        cmocka_unit_test(plans_of_batches_schedule_back_to_the_same_error_and_waste),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
