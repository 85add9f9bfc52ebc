/* Writes a model with its data for other solvers, or its solution. */
#ifndef MIXPLAN_LP_GLPK_EXPORT_H
#define MIXPLAN_LP_GLPK_EXPORT_H

#include "lp/glpk/solver.h"

typedef enum { FORMAT_LP, FORMAT_MPS, FORMAT_MATHPROG, FORMAT_SOLUTION, FORMAT_COUNT } Format;

/* Appends CPLEX LP, free MPS, or one MathProg file with a data section. Every format has the model's own optimum,
 * except that MPS cannot maximise: there the objective is negated, and a comment says so. FORMAT_SOLUTION solves the
 * problem within `limits`, and appends CSV. Frees the data. */
Status lp_export(LpData *data, Format format, const LpLimits *limits, Buffer *text, Error *error);

#endif
