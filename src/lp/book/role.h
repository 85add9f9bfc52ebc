/* The role `book`: one model of the whole instance, which answers with a recipe book. docs/models.md lists its names.
 */
#ifndef MIXPLAN_LP_BOOK_ROLE_H
#define MIXPLAN_LP_BOOK_ROLE_H

#include "base/control.h"
#include "base/tuning.h"
#include "lp/model/model.h"
#include "problem/book.h"

typedef struct {
    const Instance *instance;
    const Model *model;
    const Model *purchases;     /* plans the grams that a model may start from; may be NULL */
    const Overrides *overrides; /* may be NULL */
    const Control *control;
} BookProblem;

/* Gives a book that has passed `book_check`. If `control` stops the solve before it has an answer, it gives NULL. */
Status book_solve(const BookProblem *problem, Book **book, Error *error);

#endif
