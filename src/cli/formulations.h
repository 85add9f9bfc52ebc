/* The rows of a comparison, from the arguments of `compare`. */
#ifndef MIXPLAN_CLI_FORMULATIONS_H
#define MIXPLAN_CLI_FORMULATIONS_H

#include "bench/compare/formulation.h"
#include "cli/command.h"

/* Makes a formulation for each --model and --without, at each point of the sweeps. The comparison must have its
 * `case_count` and `same_problems`. */
Status arguments_to_formulations(const Arguments *arguments, Comparison *comparison, Error *error);

#endif
