/* What the commands that take --model share. */
#ifndef MIXPLAN_CLI_MODELS_H
#define MIXPLAN_CLI_MODELS_H

#include "cli/command.h"

/* Fails if the output would replace the file of a model that was given with --model. */
Status output_spares_models(const Arguments *arguments, const char *output, Error *error);

#endif
