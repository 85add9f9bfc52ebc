/* The operands INSTANCE PLAN, read and judged. */
#ifndef MIXPLAN_CLI_JUDGED_H
#define MIXPLAN_CLI_JUDGED_H

#include "cli/command.h"

typedef struct {
    const Arguments *arguments;
    const char *instance_path, *plan_path;
    mixplan_instance *instance;
    mixplan_plan *plan;
    mixplan_verdict *verdict;
} Judged;

/* Has `show` present them, whether the plan is legal or not, and returns the command's exit code. */
int judged_run(const Arguments *arguments, Status (*show)(const Judged *, Error *), Error *error);

#endif
