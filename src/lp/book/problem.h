/* What the role `book` is asked. */
#ifndef MIXPLAN_LP_BOOK_PROBLEM_H
#define MIXPLAN_LP_BOOK_PROBLEM_H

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

#endif
