#include "cli/task.h"

#include "base/output.h"
#include "cli/models.h"
#include "cli/watch.h"

#include <unistd.h>

typedef struct {
    const mixplan_instance *instance;
    const mixplan_book *book;
} BookToWrite;

static Status write_book(FILE *stream, const void *context, Error *error) {
    const BookToWrite *what = context;
    return mixplan_book_write(what->instance, what->book, stream, error);
}

Status task_write_book(const Task *task, const char *path, const mixplan_book *book, Error *error) {
    return output_write(path, write_book, &(BookToWrite){task->instance, book}, error);
}

static Status check_output(const Arguments *arguments, const char *output, Error *error) {
    for (int i = 0; i == 0 || i < arguments->operand_count; i++)
        TRY(output_spares(output, operand(arguments, i), error));
    TRY(output_spares_models(arguments, output, error));
    return output_check(output, error);
}

int task_run(const Arguments *arguments, Status (*work)(const Task *task, Error *error), Error *error) {
    const char *input = operand(arguments, 0), *output = argument(arguments, "output");
    const char *book = argument(arguments, "recipes-out");
    mixplan_options *options;
    mixplan_instance *instance = NULL;
    Status status = arguments_to_options(arguments, &options, error);
    if (!status) status = check_output(arguments, output, error);
    if (!status && book) status = check_output(arguments, book, error);
    if (!status && book && output_is_same(output, book))
        status = FAIL(error, MIXPLAN_BAD_INPUT, "%s: the plan goes there too; give the book a file of its own", book);
    if (!status && !input && isatty(STDIN_FILENO))
        fputs("Reading an instance from standard input; Ctrl-D ends it.\n", stderr);
    if (!status) status = mixplan_instance_read(input, &instance, error);
    if (!status) {
        ProgressBar bar;
        watch_calls(options, &bar);
        status = work(&(Task){instance, options, output, &bar, arguments}, error);
    }
    mixplan_instance_free(instance);
    mixplan_options_free(options);
    return exit_code(status);
}
