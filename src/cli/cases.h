/* What the commands that run over many instances share. */
#ifndef MIXPLAN_CLI_CASES_H
#define MIXPLAN_CLI_CASES_H

#include "bench/run/cases.h"
#include "cli/command.h"

// clang-format off
#define VARIATION_FLAGS                                                                                                \
    {"N", 0, "N", "fix the side of the seeds' palette (default 20)"},                                                  \
    {"K", 0, "N", "fix the seeds' number of tubes"},                                                                   \
    {"H", 0, "N", "fix the seeds' number of targets (default 1000); a drawn T keeps its ratio to it"},                 \
    {"T", 0, "N", "fix the seeds' number of operations"},                                                              \
    {"D", 0, "N", "fix the seeds' cost of a wasted gram"},                                                             \
    {"paints", 0, "SET", "the seeds' tubes: " PAINT_SET_LIST},                                                         \
    {"targets", 0, "KIND", PICTURE_KIND_LIST}
// clang-format on

/* Reads those flags. */
Status arguments_to_variation(const Arguments *arguments, Variation *variation, Error *error);

/* Makes settled cases from the operands, the variation, and those of --seeds, --only-T and --shard that the command
 * has. Fails if --output would replace an instance. Free the cases after a failure too. */
Status arguments_to_cases(const Arguments *arguments, Cases *cases, Error *error);

#endif
