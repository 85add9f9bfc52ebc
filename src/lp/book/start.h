/* Where a model of the whole instance can start its search for whole-gram purchases: those that the role `purchases`
 * plans, and a reduced basis of moves from there. */
#ifndef MIXPLAN_LP_BOOK_START_H
#define MIXPLAN_LP_BOOK_START_H

#include "lp/book/problem.h"
#include "lp/book/tuning.h"
#include "lp/model/data.h"

/* Adds `planned`, `planned_cost`, `even`, `MOVES`, `move` and the two numbers for steering, as far as the model
 * declares them. `mixable` has the targets, each moved into the tubes' hull. */
Status book_describe_start(const BookProblem *problem, const BookTuning *tuning, const Colour *mixable, LpData *data,
                           Arena *arena, Error *error);

#endif
