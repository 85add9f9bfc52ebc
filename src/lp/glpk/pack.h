/* Carries a translated problem from a child process to its parent. */
#ifndef MIXPLAN_LP_GLPK_PACK_H
#define MIXPLAN_LP_GLPK_PACK_H

#include "lp/glpk/guard.h"

/* A problem as bytes and back, to the last bit; GLPK's own formats round. Call both under `guard_run`. */
void problem_pack(glp_prob *problem, Buffer *bytes);
glp_prob *problem_unpack(const char *bytes);

/* The same for a problem with its answer, which is that of branch and bound if `integer` is set. Unpacking gives NULL
 * if it fails. */
void answer_pack(glp_prob *problem, bool integer, Buffer *bytes);
glp_prob *answer_unpack(const char *bytes, bool *integer);

#endif
