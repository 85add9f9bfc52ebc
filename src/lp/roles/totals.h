/* The role `totals`: whole grams of each tube, when most recipes are settled and a few targets may bend to suit. */
#ifndef MIXPLAN_LP_ROLES_TOTALS_H
#define MIXPLAN_LP_ROLES_TOTALS_H

#include "lp/glpk/solver.h"

typedef struct {
    const Colour *tubes;
    int tube_count;
    int needed_grams;
    const double *settled; /* grams of each tube that the other targets take */
    const Colour *targets; /* the flexible ones */
    int target_count;
    const double *least, *most; /* whole grams of each tube that may be bought */
    int nodes;
    const Control *control;
} TotalsProblem;

/* `shares` has a row of tubes for each flexible target. It comes with their best recipes, which stay if the model has
 * no answer. */
Status totals_solve(const Model *model, const TotalsProblem *problem, double *shares, Error *error);

#endif
