#include "cli/commands.h"
#include "cli/task.h"

/* Without --batches, even a model's batches are written as the mixture that each target gets. */
static Status write_recipes(const Task *task, const mixplan_recipes *recipes, Error *error) {
    if (argument(task->arguments, "batches")) {
        if (mixplan_book_batches(recipes->book)) return task_write_book(task, task->output, recipes->book, error);
        return FAIL(error, MIXPLAN_BAD_INPUT,
                    "--batches needs a model that answers in whole grams, such as grams, cluster or book_batches");
    }
    mixplan_book *shares;
    TRY(mixplan_book_create(task->instance, recipes->amounts, NULL, &shares, error));
    Status status = task_write_book(task, task->output, shares, error);
    mixplan_book_free(shares);
    return status;
}

static Status print_recipes(Task *task, Error *error) {
    mixplan_recipes *recipes;
    Status status = mixplan_find_recipes(task->instance, task->options, &recipes, error);
    progress_clear(&task->bar);
    if (!status && recipes->cut_short) status = FAIL(error, MIXPLAN_BAD_INPUT, "interrupted");
    if (!status) status = write_recipes(task, recipes, error);
    mixplan_recipes_free(recipes);
    return status;
}

static int run(const Arguments *arguments, Error *error) { return task_run(arguments, print_recipes, error); }

static const Flag FLAGS[] = {
    {"model"},
    {"set"},
    {"batches", 0, NULL, "add the column 'batch', and give each batch's grams once, so that it is scheduled exactly"},
    {"output", 'o', "FILE", "write to this file (default: standard output)"},
    {0},
};

const Command RECIPES_COMMAND = {
    .name = "recipes",
    .operands = "INSTANCE",
    .summary = "Print each target's tube amounts and error as CSV",
    .details = "It takes one model, by default 'weights', whose amounts are shares that sum to 1. A model in the role\n"
               "grams or cluster gives whole grams for an empty well. One in the role book sees all targets at once.\n"
               "The error is the true Euclidean distance. 'mixplan schedule' makes a plan from this output.",
    .example = "mixplan recipes in.txt --model weights_l1 > recipes.csv",
    .flags = FLAGS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
