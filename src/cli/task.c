#include "cli/task.h"

#include "base/output.h"
#include "cli/models.h"
#include "cli/watch.h"

#include <unistd.h>

int task_run(const Arguments *arguments, Status (*work)(const Task *task, Error *error), Error *error) {
    const char *input = operand(arguments, 0), *output = argument(arguments, "output");
    mixplan_options *options;
    mixplan_instance *instance = NULL;
    Status status = arguments_to_options(arguments, &options, error);
    if (!status) status = output_spares(output, input, error);
    if (!status) status = output_spares_models(arguments, output, error);
    if (!status) status = output_check(output, error);
    if (!status && !input && isatty(STDIN_FILENO))
        fputs("Reading an instance from standard input; Ctrl-D ends it.\n", stderr);
    if (!status) status = mixplan_instance_read(input, &instance, error);
    if (!status) {
        ProgressBar bar;
        watch_calls(options, &bar);
        status = work(&(Task){instance, options, output, &bar}, error);
    }
    mixplan_instance_free(instance);
    mixplan_options_free(options);
    return exit_code(status);
}
