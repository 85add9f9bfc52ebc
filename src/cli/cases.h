/* What the commands that run over many instances share. */
#ifndef MIXPLAN_CLI_CASES_H
#define MIXPLAN_CLI_CASES_H

#include "bench/run/cases.h"
#include "cli/command.h"

/* Makes settled cases from the operands and from those of --seeds, --K, --T, --D, --only-T and --shard that the command
 * has. Fails if --output would replace an instance. Free the cases after a failure too. */
Status arguments_to_cases(const Arguments *arguments, Cases *cases, Error *error);

#endif
