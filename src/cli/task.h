/* The steps shared by the commands that read one instance and work on it for a while. */
#ifndef MIXPLAN_CLI_TASK_H
#define MIXPLAN_CLI_TASK_H

#include "cli/command.h"
#include "cli/progress.h"

typedef struct {
    mixplan_instance *instance;
    mixplan_options *options; /* calls made with these draw `bar`, and a signal to stop cancels them */
    const char *output;       /* NULL for standard output */
    ProgressBar bar;          /* clear it before printing */
    const Arguments *arguments;
} Task;

/* Checks the options and the outputs before any work, and reads the first operand or standard input. Close the task in
 * any case. */
Status task_open(Task *task, const Arguments *arguments, const char *output, Error *error);
void task_close(Task *task);

/* Opens a task whose output is --output, and calls `work`. Returns the exit code. */
int task_run(const Arguments *arguments, Status (*work)(Task *task, Error *error), Error *error);

Status task_write_book(const Task *task, const char *path, const mixplan_book *book, Error *error);

#endif
