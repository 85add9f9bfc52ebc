/* Turns a MathProg model and its data into a GLPK problem. */
#ifndef MIXPLAN_LP_GLPK_TRANSLATE_H
#define MIXPLAN_LP_GLPK_TRANSLATE_H

#include "lp/glpk/guard.h"

/* Translates in this process. `before_running`, if given, is called once the model and data are read, and before any
 * of the model's statements runs. With an `answer` from `answer_pack`, the statements after `solve` run too. */
Status translate_here(const LpData *data, const char *answer, void (*before_running)(void), glp_prob **problem,
                      Error *error);

#endif
