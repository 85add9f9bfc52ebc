/* Writes a problem's solution as CSV: the value and the dual of each constraint and variable, by name. */
#ifndef MIXPLAN_LP_GLPK_SOLUTION_H
#define MIXPLAN_LP_GLPK_SOLUTION_H

#include "lp/glpk/solver.h"

/* Solves the problem first. No answer is an error. */
Status solution_write(Lp *lp, const LpLimits *limits, Buffer *text, Error *error);

#endif
