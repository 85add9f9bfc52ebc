/* The solvers of a benchmark, from the arguments of `bench`. */
#ifndef MIXPLAN_CLI_SOLVERS_H
#define MIXPLAN_CLI_SOLVERS_H

#include "bench/run/solver.h"
#include "cli/command.h"

/* Makes a solver for each --solver, and one for each --strategy at each point of the sweeps that concern it. Whatever
 * this returns, `count` solvers must be freed. */
Status arguments_to_solvers(const Arguments *arguments, const CaseChoice *cases, Arena *arena, Solver **solvers,
                            int *count, Error *error);

#endif
