/* Runs the `check` statements that follow `solve`. MathProg's state is gone once a model is translated, so the model is
 * translated again, and given the answer. */
#ifndef MIXPLAN_LP_GLPK_CHECKS_H
#define MIXPLAN_LP_GLPK_CHECKS_H

#include "lp/glpk/guard.h"

/* For a problem that has just been given an answer, and has kept its data. A check that fails is an error. */
Status checks_run(const Lp *lp, Error *error);

#endif
