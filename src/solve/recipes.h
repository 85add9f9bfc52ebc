/* Each target's recipe from one model, with no palette and no schedule. `mixplan_find_recipes` is here too. */
#ifndef MIXPLAN_SOLVE_RECIPES_H
#define MIXPLAN_SOLVE_RECIPES_H

#include "problem/book.h"
#include "schedule/common/job.h"

/* Solves the job's model in the role `book`. Gives NULL if the job is stopped before there is an answer. */
Status recipes_of_whole_instance(const Job *job, Book **book, Error *error);

#endif
