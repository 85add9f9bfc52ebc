/* Carries a translated problem from a child process to its parent. */
#ifndef MIXPLAN_LP_GLPK_PACK_H
#define MIXPLAN_LP_GLPK_PACK_H

#include "lp/glpk/guard.h"

/* A problem as bytes and back, to the last bit; GLPK's own formats round. Call both under `guard_run`. */
void problem_pack(glp_prob *problem, Buffer *bytes);
glp_prob *problem_unpack(const char *bytes);

#endif
