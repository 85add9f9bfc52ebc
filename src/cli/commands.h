/* Each command is defined in the file of its name. */
#ifndef MIXPLAN_CLI_COMMANDS_H
#define MIXPLAN_CLI_COMMANDS_H

#include "cli/command.h"

extern const Command GEN_COMMAND;
extern const Command SOLVE_COMMAND;
extern const Command SCHEDULE_COMMAND;
extern const Command IMPROVE_COMMAND;
extern const Command SCORE_COMMAND;
extern const Command VIEW_COMMAND;
extern const Command BENCH_COMMAND;
extern const Command MERGE_COMMAND;
extern const Command REPORT_COMMAND;
extern const Command BOUND_COMMAND;
extern const Command RECIPES_COMMAND;
extern const Command COMPARE_COMMAND;
extern const Command EXPORT_COMMAND;
extern const Command TUNING_COMMAND;

#endif
