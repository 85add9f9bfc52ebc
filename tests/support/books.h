/* What the tests of recipe books share. */
#ifndef MIXPLAN_TESTS_BOOKS_H
#define MIXPLAN_TESTS_BOOKS_H

#include "problem/book.h"
#include "support/support.h"

/* It is named b.csv in messages. */
Book *book_from_csv(const Instance *instance, const char *csv);

/* `options` is as for `solve_with`. */
Book *book_from_model(const Instance *instance, const char *options);
mixplan_solution *schedule_with(const Instance *instance, const Book *book, const char *options);

/* The book's totals must be whole, and the plan must buy just those. */
void assert_buys_the_totals(const mixplan_plan *plan, const Book *book);

#endif
