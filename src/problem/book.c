#include "problem/book.h"

#include "base/maths.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* A delivery may be this much short of a gram, so the shares of a real plan are no finer. */
static const double FINEST_ROUNDING = 1e-6;

/* Grams. However few digits a book has, a total that is farther than this from a whole number is not meant as one. */
static const double LOOSEST_TOTAL = 0.05;

Book *book_allocate(const Instance *instance, const char *name, bool batches) {
    Book *book = calloc(1, sizeof *book);
    if (!book) return NULL;
    int targets = book->target_count = instance->target_count;
    book->tube_count = instance->tube_count;
    book->amounts = ARENA_NEW(&book->arena, double, (size_t)targets *(size_t)book->tube_count);
    book->line_of = ARENA_NEW(&book->arena, long, targets);
    if (batches) book->batch_of = ARENA_NEW(&book->arena, int, targets);
    char *own_name = ARENA_NEW(&book->arena, char, strlen(name) + 1);
    if (book->arena.failed) {
        mixplan_book_free(book);
        return NULL;
    }
    book->name = memcpy(own_name, name, strlen(name) + 1);
    return book;
}

void mixplan_book_free(Book *book) {
    if (book) arena_free(&book->arena);
    free(book);
}

const double *mixplan_book_amounts(const Book *book) { return book->amounts; }
const int *mixplan_book_batches(const Book *book) { return book->batch_of; }

static Status copy_batches(Book *book, const int *batches, Error *error) {
    for (int t = 0; t < book->target_count; t++) {
        if (batches[t] < 0 || batches[t] >= book->target_count)
            return book_refuse_row(book, t, error, "batch %d is not from 0 to %d", batches[t], book->target_count - 1);
        book->batch_of[t] = batches[t];
    }
    return MIXPLAN_OK;
}

Status mixplan_book_create(const Instance *instance, const double *amounts, const int *batches, Book **book,
                           Error *error) {
    *book = NULL;
    if (!amounts) return FAIL(error, MIXPLAN_BAD_INPUT, "a book needs amounts");
    Book *made = book_allocate(instance, "book", batches);
    if (!made) return FAIL_MEMORY(error);
    memcpy(made->amounts, amounts, (size_t)made->target_count * (size_t)made->tube_count * sizeof *amounts);
    Status status = batches ? copy_batches(made, batches, error) : MIXPLAN_OK;
    if (!status) status = book_check(made, error);
    if (status)
        mixplan_book_free(made);
    else
        *book = made;
    return status;
}

double book_row_sum(const Book *book, int target) {
    double sum = 0;
    for (int k = 0; k < book->tube_count; k++) sum += book_row(book, target)[k];
    return sum;
}

Status book_refuse_row(const Book *book, int target, Error *error, const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (!book->line_of[target]) return FAIL(error, MIXPLAN_BAD_INPUT, "%s: target %d: %s", book->name, target, cause);
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: target %d: %s", book->name, book->line_of[target], target, cause);
}

static Status check_row(const Book *book, int target, Error *error) {
    const double *row = book_row(book, target);
    for (int k = 0; k < book->tube_count; k++) {
        if (row[k] < 0) return book_refuse_row(book, target, error, "tube_%d is negative", k);
        if (!(row[k] <= 1e15)) return book_refuse_row(book, target, error, "tube_%d is not a number up to 1e15", k);
        if (book->batch_of && row[k] != floor(row[k]))
            return book_refuse_row(book, target, error,
                                   "tube_%d is not whole grams (for shares, leave out the column 'batch')", k);
    }
    if (book->batch_of || book_row_sum(book, target) > 1e-300) return MIXPLAN_OK;
    return book_refuse_row(book, target, error, "all shares are zero (only a row of a batch may add nothing)");
}

Status book_check(const Book *book, Error *error) {
    for (int t = 0; t < book->target_count; t++) TRY(check_row(book, t, error));
    if (!book->batch_of) return MIXPLAN_OK;
    double *held = calloc((size_t)book->target_count, sizeof *held);
    if (!held) return FAIL_MEMORY(error);
    int t = 0;
    while (t < book->target_count && (held[book->batch_of[t]] += book_row_sum(book, t) - 1) >= 0) t++;
    free(held);
    if (t == book->target_count) return MIXPLAN_OK;
    return book_refuse_row(book, t, error, "too little paint: its batch is empty here, and the row adds nothing");
}

Status book_check_sizes(const Book *book, const Instance *instance, Error *error) {
    if (book->target_count == instance->target_count && book->tube_count == instance->tube_count) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT,
                "%s: the book is for K = %d and H = %d, but the instance has K = %d and H = %d", book->name,
                book->tube_count, book->target_count, instance->tube_count, instance->target_count);
}

bool book_colours(const Book *book, const Instance *instance, Colour *colours) {
    struct {
        Colour colour;
        double grams;
    } *wells = calloc((size_t)book->target_count, sizeof *wells);
    if (!wells) return false;
    for (int t = 0; t < book->target_count; t++) {
        int batch = book->batch_of ? book->batch_of[t] : t;
        for (int k = 0; k < book->tube_count; k++) {
            double grams = book_row(book, t)[k];
            if (grams == 0) continue;
            wells[batch].colour = colour_mix(wells[batch].grams, wells[batch].colour, grams, instance->tubes[k]);
            wells[batch].grams += grams;
        }
        colours[t] = wells[batch].colour;
        wells[batch].grams--;
    }
    free(wells);
    return true;
}

double book_waste(const Book *book) {
    double waste = 0;
    for (int t = 0; book->batch_of && t < book->target_count; t++) waste += book_row_sum(book, t) - 1;
    return waste;
}

bool book_whole_totals(const Book *book, int *grams) {
    double totals[MIXPLAN_MAX_TUBES] = {0};
    for (int t = 0; t < book->target_count; t++) {
        double sum = book_row_sum(book, t);
        for (int k = 0; k < book->tube_count; k++) totals[k] += book_row(book, t)[k] / sum;
    }
    double tolerance = fmin(book->target_count * fmax(book->rounding, FINEST_ROUNDING), LOOSEST_TOTAL);
    int all = 0;
    for (int k = 0; k < book->tube_count; k++) {
        all += grams[k] = (int)lround(totals[k]);
        if (fabs(totals[k] - grams[k]) > tolerance) return false;
    }
    return all == book->target_count;
}

Book *book_as_shares(const Book *batches, const Instance *instance) {
    Book *shares = book_allocate(instance, batches->name, false);
    struct {
        int row; /* the last one */
        double grams;
    } *wells = calloc((size_t)batches->target_count, sizeof *wells);
    for (int t = 0; shares && wells && t < batches->target_count; t++) {
        int batch = batches->batch_of[t];
        double kept = wells[batch].grams, mixed = kept + book_row_sum(batches, t);
        for (int k = 0; k < batches->tube_count; k++)
            book_row(shares, t)[k] = (kept * book_row(shares, wells[batch].row)[k] + book_row(batches, t)[k]) / mixed;
        wells[batch].row = t;
        wells[batch].grams = mixed - 1;
    }
    if (!wells) {
        mixplan_book_free(shares);
        return NULL;
    }
    free(wells);
    return shares;
}
