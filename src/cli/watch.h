/* Watches over a long library call: draws its progress, and turns a signal to stop into a cancel. */
#ifndef MIXPLAN_CLI_WATCH_H
#define MIXPLAN_CLI_WATCH_H

#include "cli/progress.h"
#include "mixplan.h"

/* From here on, SIGINT, SIGTERM and SIGHUP cancel calls made with these options, and a second Ctrl-C ends the process.
 * A signal that is ignored stays so. `bar` must outlive those calls. */
void watch_calls(mixplan_options *options, ProgressBar *bar);

#endif
