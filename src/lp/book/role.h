/* The role `book`: one model of the whole instance, which answers with a recipe book. docs/models.md lists its names.
 */
#ifndef MIXPLAN_LP_BOOK_ROLE_H
#define MIXPLAN_LP_BOOK_ROLE_H

#include "lp/book/problem.h"

/* Gives a book that has passed `book_check`. If `control` stops the solve before it has an answer, it gives NULL. */
Status book_solve(const BookProblem *problem, Book **book, Error *error);

#endif
