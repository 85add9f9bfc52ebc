#include "cli/plans.h"

#include "base/output.h"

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
    if (solution->from_book) {
        print_count("recipe_error_cost", solution->recipe_error_cost);
        print_count("recipe_waste_cost", solution->recipe_waste_cost);
        print_count("scheduling_cost", solution->scheduling_cost);
    }
    print_count("bound", solution->bound);
    print_count("gap", verdict->score - solution->bound);
    fprintf(stderr, "[DATA] seconds = %.2f\n", solution->seconds);
    if (solution->cancelled) print_count("cancelled", 1);
}

static Status write_files(const Task *task, const mixplan_plan *plan, Error *error) {
    const char *path = argument(task->arguments, "recipes-out");
    mixplan_book *book = NULL;
    if (path) TRY(mixplan_book_of_plan(task->instance, plan, &book, error));
    Status status = output_write(task->output, write_plan, plan, error);
    if (!status && path) status = task_write_book(task, path, book, error);
    mixplan_book_free(book);
    return status;
}

Status plan_and_write(const Task *task, const mixplan_book *book, Error *error) {
    mixplan_solution *solution;
    Status status = book ? mixplan_schedule(task->instance, book, task->options, &solution, error)
                         : mixplan_solve(task->instance, task->options, &solution, error);
    progress_clear(task->bar);
    if (!status) status = write_files(task, solution->plan, error);
    if (!status && solution->notice) fprintf(stderr, "mixplan: note: %s\n", solution->notice);
    if (!status) print_summary(task->instance, solution);
    mixplan_solution_free(solution);
    return status;
}

const Flag PLAN_FLAGS[] = {
    {"output", 'o', "PLAN", "write the plan to this file (default: standard output)"},
    {"recipes-out", 0, "FILE", "also write the plan's recipe book as CSV: its batches, or else its shares"},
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
