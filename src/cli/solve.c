#include "base/output.h"
#include "cli/commands.h"
#include "cli/models.h"
#include "cli/watch.h"

#include <inttypes.h>
#include <unistd.h>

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

static Status solve(const char *input, const char *output, mixplan_options *options, Error *error) {
    if (!input && isatty(STDIN_FILENO)) fputs("Reading an instance from standard input; Ctrl-D ends it.\n", stderr);
    mixplan_instance *instance;
    TRY(mixplan_instance_read(input, &instance, error));
    ProgressBar bar;
    watch_calls(options, &bar);
    mixplan_solution *solution;
    Status status = mixplan_solve(instance, options, &solution, error);
    progress_clear(&bar);
    if (!status) status = output_write(output, write_plan, solution->plan, error);
    if (!status) print_summary(instance, solution);
    mixplan_solution_free(solution);
    mixplan_instance_free(instance);
    return status;
}

static int run(const Arguments *arguments, Error *error) {
    const char *input = operand(arguments, 0), *output = argument(arguments, "output");
    mixplan_options *options;
    Status status = arguments_to_options(arguments, &options, error);
    if (!status) status = output_spares(output, input, error);
    if (!status) status = output_spares_models(arguments, output, error);
    if (!status) status = output_check(output, error);
    if (!status) status = solve(input, output, options, error);
    mixplan_options_free(options);
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"output", 'o', "PLAN", "write the plan to this file (default: standard output)"},
    {"strategy"},
    {"effort"},
    {"time-limit"},
    {"threads"},
    {"seed"},
    {"model"},
    {"without"},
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
