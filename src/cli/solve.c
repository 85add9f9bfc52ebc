#include "base/output.h"
#include "cli/commands.h"
#include "cli/task.h"

#include <inttypes.h>

static Status write_plan(FILE *stream, const void *plan, Error *error) {
    return mixplan_plan_write(plan, stream, error);
}

static void print_count(const char *name, int64_t value) { fprintf(stderr, "[DATA] %s = %" PRId64 "\n", name, value); }

/* No line may look like the judge's "Score = N", even to a runner that ignores case: it would mask the judge's. */
static void print_summary(const mixplan_instance *instance, const mixplan_solution *solution) {
    const mixplan_verdict *verdict = solution->verdict;
    fprintf(stderr, "[DATA] strategy = %s\n", solution->strategy);
    print_count("K", mixplan_instance_tube_count(instance));
    print_count("T", mixplan_instance_operation_limit(instance));
    print_count("D", mixplan_instance_gram_cost(instance));
    print_count("operations", verdict->operations);
    print_count("waste_cost", verdict->waste_cost);
    print_count("error_cost", verdict->error_cost);
    print_count("total_cost", verdict->score);
    print_count("bound", solution->bound);
    print_count("gap", verdict->score - solution->bound);
    fprintf(stderr, "[DATA] seconds = %.2f\n", solution->seconds);
    if (solution->cancelled) print_count("cancelled", 1);
}

static Status solve(const Task *task, Error *error) {
    mixplan_solution *solution;
    Status status = mixplan_solve(task->instance, task->options, &solution, error);
    progress_clear(task->bar);
    if (!status) status = output_write(task->output, write_plan, solution->plan, error);
    if (!status) print_summary(task->instance, solution);
    mixplan_solution_free(solution);
    return status;
}

static int run(const Arguments *arguments, Error *error) { return task_run(arguments, solve, error); }

static const Flag FLAGS[] = {
    {"output", 'o', "PLAN", "write the plan to this file (default: standard output)"},
    {"strategy"},
    {"effort"},
    {"time-limit"},
    {"threads"},
    {"seed"},
    {"model"},
    {"without"},
    {"set"},
    {0},
};

const Command SOLVE_COMMAND = {
    .name = "solve",
    .operands = "[INSTANCE]",
    .summary = "Plan an instance",
    .details = "With no files it reads standard input and writes standard output, as a contest entry does.\n"
               "A summary goes to standard error. Ctrl-C finishes quickly with a legal plan.",
    .example = "mixplan solve in.txt -o plan.txt --time-limit 3",
    .flags = FLAGS,
    .most_operands = 1,
    .run = run,
};
