/* Respells the names of rows and columns that another solver would misread in an LP or MPS file. */
#ifndef MIXPLAN_LP_GLPK_NAMES_H
#define MIXPLAN_LP_GLPK_NAMES_H

#include "lp/glpk/guard.h"

/* Such a name becomes `_NAME.NUMBER`, which no name from MathProg can equal. Call it under `guard_run`. */
void names_make_portable(glp_prob *problem);

#endif
