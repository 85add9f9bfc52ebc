#include "cli/plans.h"

#include "base/output.h"
#include "problem/best_file.h"

#include <inttypes.h>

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

/* Where a run's plans go. */
typedef struct {
    Task *task;
    bool improves;
    int64_t written; /* the score of the last plan that was offered to the output; 0 at first */
    int64_t held;    /* of the plan that the output then had */
} PlanOutput;

static Status write_plan(PlanOutput *output, const mixplan_solution *solution, Error *error) {
    const Task *task = output->task;
    output->held = solution->verdict->score;
    TRY(output->improves ? best_file_offer(task->output, task->instance, solution->plan, &output->held, error)
                         : plan_save(solution->plan, task->output, error));
    output->written = solution->verdict->score;
    return MIXPLAN_OK;
}

/* A write that fails does not end the run: the next may succeed, and the last one decides. */
static void on_best(const mixplan_solution *best, int64_t bound, void *context) {
    PlanOutput *output = context;
    ProgressBar *bar = &output->task->bar;
    snprintf(bar->label, sizeof bar->label, "bound %" PRId64, bound);
    if (!best) return;
    snprintf(bar->label, sizeof bar->label, "best %" PRId64 ", bound %" PRId64, best->verdict->score, bound);
    Error error;
    if (output_is_file(output->task->output) && write_plan(output, best, &error)) {
        progress_clear(bar);
        fprintf(stderr, "mixplan: note: %s\n", error.message);
    }
    if (!bar->visible) fprintf(stderr, "mixplan: %.2f s: %s, %s\n", best->seconds, bar->label, best->strategy);
}

static Status write_files(PlanOutput *output, const mixplan_solution *solution, Error *error) {
    const Task *task = output->task;
    const char *path = argument(task->arguments, "recipes-out");
    mixplan_book *book = NULL;
    if (path) TRY(mixplan_book_of_plan(task->instance, solution->plan, &book, error));
    Status status = write_plan(output, solution, error);
    if (!status && path) status = task_write_book(task, path, book, error);
    mixplan_book_free(book);
    return status;
}

Status plan_and_write(Task *task, PlanSource source, Error *error) {
    PlanOutput output = {task, source.improves};
    mixplan_options_set_best(task->options, on_best, &output);
    mixplan_solution *solution;
    Status status = source.improves ? mixplan_improve(task->instance, source.given, task->options, &solution, error)
                    : source.book   ? mixplan_schedule(task->instance, source.book, task->options, &solution, error)
                                    : mixplan_solve(task->instance, task->options, &solution, error);
    progress_clear(&task->bar);
    if (!status) status = write_files(&output, solution, error);
    if (!status && solution->notice) fprintf(stderr, "mixplan: note: %s\n", solution->notice);
    if (!status && output.held < output.written)
        fprintf(stderr, "mixplan: note: the file keeps another run's plan, which scores %" PRId64 "\n", output.held);
    if (!status) print_summary(task->instance, solution);
    mixplan_solution_free(solution);
    return status;
}

const Flag PLAN_FLAGS[] = {
    {"output", 'o', "PLAN", "write the plan to this file (default: standard output)"},
    {"recipes-out", 0, "FILE", "also write the plan's recipe book as CSV: its batches, or else its shares"},
    SOLVING_FLAGS,
    {0},
};
