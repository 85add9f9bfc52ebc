#include "cli/commands.h"
#include "cli/plans.h"

#include <string.h>

static Status schedule(Task *task, Error *error) {
    mixplan_book *book;
    TRY(mixplan_book_read(task->instance, operand(task->arguments, 1), &book, error));
    Status status = plan_and_write(task, (PlanSource){book}, error);
    mixplan_book_free(book);
    return status;
}

static int run(const Arguments *arguments, Error *error) {
    if (!strcmp(operand(arguments, 0), "-") && !strcmp(operand(arguments, 1), "-"))
        return exit_code(FAIL(error, MIXPLAN_BAD_INPUT, "only one of the two files can be standard input"));
    return task_run(arguments, schedule, error);
}

const Command SCHEDULE_COMMAND = {
    .name = "schedule",
    .operands = "INSTANCE RECIPES",
    .summary = "Lay a book of recipes onto wells",
    .details = "RECIPES is CSV with a row for each target, and the columns target, tube_0, tube_1 and so on.\n"
               "  shares    Each row is scaled to one gram, and mixed as nearly as T allows. If every tube's total\n"
               "            is whole, the plan buys exactly those grams.\n"
               "  batches   With a column 'batch', rows of one label share a well, and a row's whole grams go in\n"
               "            just before its target is delivered. This is carried out exactly, or refused.\n"
               "The summary splits the score into the recipes' error, their waste, and what scheduling added.",
    .example = "mixplan recipes in.txt -o recipes.csv && mixplan schedule in.txt recipes.csv -o plan.txt",
    .flags = PLAN_FLAGS,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
