#include "base/output.h"
#include "cli/commands.h"
#include "cli/task.h"

static Status write_recipes(FILE *stream, const void *context, Error *error) {
    (void)error;
    const mixplan_recipes *recipes = context;
    const double *amount = recipes->amounts;
    fputs("target", stream);
    for (int k = 0; k < recipes->tube_count; k++) fprintf(stream, ",tube_%d", k);
    fputs(",error\n", stream);
    for (int t = 0; t < recipes->target_count; t++) {
        fprintf(stream, "%d", t);
        for (int k = 0; k < recipes->tube_count; k++) fprintf(stream, ",%.10g", *amount++);
        fprintf(stream, ",%.9f\n", recipes->errors[t]);
    }
    return MIXPLAN_OK;
}

static Status print_recipes(const Task *task, Error *error) {
    mixplan_recipes *recipes;
    Status status = mixplan_find_recipes(task->instance, task->options, &recipes, error);
    progress_clear(task->bar);
    if (!status && recipes->cut_short) status = FAIL(error, MIXPLAN_BAD_INPUT, "interrupted");
    if (!status) status = output_write(task->output, write_recipes, recipes, error);
    mixplan_recipes_free(recipes);
    return status;
}

static int run(const Arguments *arguments, Error *error) { return task_run(arguments, print_recipes, error); }

static const Flag FLAGS[] = {
    {"model"},
    {"set"},
    {"output", 'o', "FILE", "write to this file (default: standard output)"},
    {0},
};

const Command RECIPES_COMMAND = {
    .name = "recipes",
    .operands = "INSTANCE",
    .summary = "Print each target's tube amounts and error as CSV",
    .details = "It takes one model, by default 'weights', whose amounts are shares that sum to 1. A model in the role\n"
               "grams or cluster gives whole grams for an empty well. The error is the true Euclidean distance.",
    .example = "mixplan recipes in.txt --model weights_l1 > recipes.csv",
    .flags = FLAGS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
