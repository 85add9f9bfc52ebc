/* Translates a user's model in a child process. MathProg has no time limit, can recurse until the stack overflows, and
 * can print to any file. This guards against mistakes; it is no sandbox for hostile models. */
#ifndef MIXPLAN_LP_GLPK_CHILD_H
#define MIXPLAN_LP_GLPK_CHILD_H

#include "lp/glpk/guard.h"

/* Translates in this thread's child process, which it starts if there is none. Nothing carries over from one
 * translation to the next. Succeeds with no problem if the data's `control` stopped it. `answer` is as for
 * `translate_here`. */
Status translate_apart(const LpData *data, const Buffer *answer, glp_prob **problem, Error *error);

/* Ends this thread's child process, if it has one. */
void translate_apart_end(void);

#endif
