#include "cli/commands.h"
#include "cli/plans.h"

static Status solve(const Task *task, Error *error) { return plan_and_write(task, NULL, error); }

static int run(const Arguments *arguments, Error *error) { return task_run(arguments, solve, error); }

const Command SOLVE_COMMAND = {
    .name = "solve",
    .operands = "[INSTANCE]",
    .summary = "Plan an instance",
    .details = "With no files it reads standard input and writes standard output, as a contest entry does.\n"
               "A summary goes to standard error. Ctrl-C finishes quickly with a legal plan.",
    .example = "mixplan solve in.txt -o plan.txt --time-limit 3",
    .flags = PLAN_FLAGS,
    .most_operands = 1,
    .run = run,
};
