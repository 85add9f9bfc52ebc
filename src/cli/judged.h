/* The operands INSTANCE PLAN [PLAN], read and judged. */
#ifndef MIXPLAN_CLI_JUDGED_H
#define MIXPLAN_CLI_JUDGED_H

#include "cli/command.h"

typedef struct {
    const Arguments *arguments;
    const char *instance_path, *plan_path;
    mixplan_instance *instance;
    mixplan_plan *plan;
    mixplan_verdict *verdict;
    const char *second_path; /* these three are NULL without a second plan */
    mixplan_plan *second_plan;
    mixplan_verdict *second_verdict;
} Judged;

/* Has `show` present them, legal or not, and returns the command's exit code. */
int judged_run(const Arguments *arguments, Status (*show)(const Judged *, Error *), Error *error);

#endif
