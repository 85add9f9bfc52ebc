/* A recipe book: what each target is to be mixed from. docs/books.md describes its two kinds.
 *
 * In a book of shares, a row gives the proportions of one delivery. In a book of batches, a row gives the whole grams
 * that go into its batch's well just before its target is delivered from there. */
#ifndef MIXPLAN_PROBLEM_BOOK_H
#define MIXPLAN_PROBLEM_BOOK_H

#include "base/arena.h"
#include "problem/instance.h"

typedef struct mixplan_book {
    const char *name; /* for messages */
    int target_count, tube_count;
    double *amounts; /* a row for each target */
    int *batch_of;   /* for each target; NULL in a book of shares. Below `target_count`. */
    long *line_of;   /* for each target, its row's line in the file; 0 if the book did not come from text */
    double rounding; /* how far printing may have moved a share */
    Arena arena;
} Book;

/* A book of zeros, or NULL if memory runs out. Copies the name. */
Book *book_allocate(const Instance *instance, const char *name, bool batches);

static inline double *book_row(const Book *book, int target) {
    return book->amounts + (size_t)target * (size_t)book->tube_count;
}

double book_row_sum(const Book *book, int target);

/* Fails with MIXPLAN_BAD_INPUT, and a message that opens with the book's name, the row's line and its target. */
Status book_refuse_row(const Book *book, int target, Error *error, const char *format, ...) PRINTF_LIKE(4);

/* Fails unless every row can be mixed: no amount is negative, shares are not all zero, grams are whole, and each batch
 * has a gram for each of its targets. Every book passes this before it is used. */
Status book_check(const Book *book, Error *error);

/* Fails if the book is for other numbers of targets or tubes. */
Status book_check_sizes(const Book *book, const Instance *instance, Error *error);

/* The colour that each target gets if the book is carried out exactly. False if memory runs out. */
bool book_colours(const Book *book, const Instance *instance, Colour *colours);

/* The grams that the book buys and does not deliver. Shares have none. */
double book_waste(const Book *book);

/* For a book of shares: whether every tube's total is whole, as far as rounding lets one tell. If so, gives those. */
bool book_whole_totals(const Book *book, int *grams);

/* The book of shares that gives every target the same mixture as a book of batches. NULL if memory runs out. */
Book *book_as_shares(const Book *batches, const Instance *instance);

#endif
