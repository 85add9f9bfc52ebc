/* The steps shared by the commands that read one instance and work on it for a while. */
#ifndef MIXPLAN_CLI_TASK_H
#define MIXPLAN_CLI_TASK_H

#include "cli/command.h"
#include "cli/progress.h"

typedef struct {
    const mixplan_instance *instance;
    const mixplan_options *options; /* calls made with these draw `bar`, and Ctrl-C cancels them */
    const char *output;             /* NULL for standard output */
    ProgressBar *bar;               /* clear it before printing */
    const Arguments *arguments;
} Task;

/* Checks the options and the outputs before any work, reads the first operand or standard input, and calls `work`.
 * Returns the exit code. */
int task_run(const Arguments *arguments, Status (*work)(const Task *task, Error *error), Error *error);

Status task_write_book(const Task *task, const char *path, const mixplan_book *book, Error *error);

#endif
