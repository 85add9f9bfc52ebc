#include "cli/commands.h"
#include "cli/plans.h"

static Status solve(Task *task, Error *error) { return plan_and_write(task, (PlanSource){0}, error); }

static int run(const Arguments *arguments, Error *error) { return task_run(arguments, solve, error); }

const Command SOLVE_COMMAND = {
    .name = "solve",
    .operands = "[INSTANCE]",
    .summary = "Plan an instance",
    .details = "With no files it reads standard input and writes standard output, as a contest entry does.\n"
               "A summary goes to standard error. A long run puts each better plan into the output file as it goes.\n"
               "Ctrl-C, SIGTERM and SIGHUP stop it with the best plan so far.",
    .example = "mixplan solve in.txt -o plan.txt --time-limit 3",
    .flags = PLAN_FLAGS,
    .most_operands = 1,
    .run = run,
};
