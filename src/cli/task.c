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

/* An output that is itself an operand is meant to be replaced, so it need only spare the instance. */
static Status check_output(const Arguments *arguments, const char *output, Error *error) {
    int inputs = output && output == operand(arguments, 1) ? 1 : arguments->operand_count;
    for (int i = 0; i == 0 || i < inputs; i++) TRY(output_spares(output, operand(arguments, i), error));
    TRY(output_spares_models(arguments, output, error));
    return output_check(output, error);
}

static Status check_outputs(const Task *task, Error *error) {
    static const char *const CONTENTS[] = {"plan", "book", "checkpoint"};
    const char *paths[] = {task->output, argument(task->arguments, "recipes-out"),
                           argument(task->arguments, "checkpoint")};
    for (int i = 0; i < COUNT_OF(paths); i++) {
        if (i && !paths[i]) continue;
        TRY(check_output(task->arguments, paths[i], error));
        for (int j = 0; j < i; j++)
            if ((!j || paths[j]) && output_is_same(paths[j], paths[i]))
                return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the %s goes there too; give the %s a file of its own",
                            paths[i], CONTENTS[j], CONTENTS[i]);
    }
    return MIXPLAN_OK;
}

Status task_open(Task *task, const Arguments *arguments, const char *output, Error *error) {
    const char *input = operand(arguments, 0);
    *task = (Task){.output = output, .arguments = arguments};
    TRY(arguments_to_options(arguments, &task->options, error));
    TRY(check_outputs(task, error));
    if (!input && isatty(STDIN_FILENO)) fputs("Reading an instance from standard input; Ctrl-D ends it.\n", stderr);
    TRY(mixplan_instance_read(input, &task->instance, error));
    watch_calls(task->options, &task->bar);
    return MIXPLAN_OK;
}

void task_close(Task *task) {
    mixplan_instance_free(task->instance);
    mixplan_options_free(task->options);
}

int task_run(const Arguments *arguments, Status (*work)(Task *task, Error *error), Error *error) {
    Task task;
    Status status = task_open(&task, arguments, argument(arguments, "output"), error);
    if (!status) status = work(&task, error);
    task_close(&task);
    return exit_code(status);
}
