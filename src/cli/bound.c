#include "cli/commands.h"
#include "cli/task.h"

#include <inttypes.h>

static Status print_bound(Task *task, Error *error) {
    mixplan_bound *bound;
    Status status = mixplan_lower_bound(task->instance, task->options, &bound, error);
    progress_clear(&task->bar);
    if (status) return status;
    printf("Targets outside the hull: %.2f\n", bound->outside_cost);
    printf("Cheapest purchases, by the targets' sum: %.2f\n", bound->purchases_cost);
    printf("Cheapest purchases, shared among the targets: %.2f\n", bound->sharing_cost);
    printf("Given up for the judge's tolerance: %.2f\n", bound->tolerance);
    printf("Bound = %" PRId64 "\n", bound->score);
    mixplan_bound_free(bound);
    return MIXPLAN_OK;
}

static int run(const Arguments *arguments, Error *error) { return task_run(arguments, print_bound, error); }

static const Flag FLAGS[] = {{"effort"}, {"time-limit"}, {"set"}, {0}};

const Command BOUND_COMMAND = {
    .name = "bound",
    .operands = "INSTANCE",
    .summary = "Prove a score that no legal plan can beat",
    .details = "Prints the bound's parts in points, then the bound on the last line. The first three parts\n"
               "are ever tighter bounds on the same cost; the last is taken off, and the score's 1 is added.",
    .example = "mixplan bound in.txt",
    .flags = FLAGS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
