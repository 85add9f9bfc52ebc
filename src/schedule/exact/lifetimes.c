#include "schedule/exact/lifetimes.h"

#include "base/maths.h"

/* The most that a row is counted as adding. No well holds more, and sums of such counts stay within an int. */
enum { MOST_GRAMS = MIXPLAN_MAX_SIDE * MIXPLAN_MAX_SIDE + 1 };

static void follow_batches(const Book *book, int *open, Lifetimes *lifetimes) {
    for (int t = 0; t < book->target_count; t++) open[t] = -1;
    for (int t = 0; t < book->target_count; t++) {
        int *index = &open[book->batch_of[t]];
        if (*index < 0 || !lifetimes->of[*index].leftover) {
            *index = lifetimes->count++;
            lifetimes->of[*index].first = t;
        } else {
            lifetimes->next[lifetimes->of[*index].last] = t;
        }
        Lifetime *lifetime = &lifetimes->of[*index];
        int grams = lifetime->leftover + clamp_int(book_row_sum(book, t), 0, MOST_GRAMS);
        lifetime->last = t;
        lifetime->leftover = grams - 1;
        lifetimes->cells_at[t] = lifetime->cells = max_int(lifetime->cells, grams);
        lifetimes->lifetime_of[t] = *index;
        lifetimes->next[t] = -1;
    }
}

/* `taken` has a zero for each lifetime. */
static Status check_needs(const Book *book, const Instance *instance, const Lifetimes *lifetimes, int *taken,
                          Error *error) {
    int room = instance->side * instance->side, cells = 0;
    double operations = 0;
    for (int t = 0; t < book->target_count; t++) {
        int index = lifetimes->lifetime_of[t], others = cells - taken[index];
        taken[index] = lifetimes->cells_at[t];
        cells = others + taken[index];
        if (taken[index] > room)
            return book_refuse_row(book, t, error, "no room: its batch would hold more than the palette's %d g", room);
        if (cells > room)
            return book_refuse_row(book, t, error,
                                   "no room: its batch needs %d cells, while batches that are needed later take %d "
                                   "of the palette's %d",
                                   taken[index], others, room);
        if (lifetimes->next[t] < 0) cells = others;
        operations += book_row_sum(book, t) + 1;
        if (operations > instance->operation_limit)
            return book_refuse_row(book, t, error,
                                   "too few operations: T = %d runs out here, and the book's adds and deliveries "
                                   "alone take %.0f",
                                   instance->operation_limit, 2 * book->target_count + book_waste(book));
    }
    return MIXPLAN_OK;
}

Status lifetimes_find(const Book *book, const Instance *instance, Arena *arena, Lifetimes *lifetimes, Error *error) {
    int targets = book->target_count;
    *lifetimes = (Lifetimes){.of = ARENA_NEW(arena, Lifetime, targets),
                             .target_count = targets,
                             .lifetime_of = ARENA_NEW(arena, int, targets),
                             .cells_at = ARENA_NEW(arena, int, targets),
                             .next = ARENA_NEW(arena, int, targets)};
    int *open = ARENA_NEW(arena, int, targets), *taken = ARENA_NEW(arena, int, targets);
    if (arena->failed) return FAIL_MEMORY(error);
    follow_batches(book, open, lifetimes);
    return check_needs(book, instance, lifetimes, taken, error);
}
