/* Watches over a long library call: draws its progress, and turns Ctrl-C into a cancel. */
#ifndef MIXPLAN_CLI_WATCH_H
#define MIXPLAN_CLI_WATCH_H

#include "cli/progress.h"
#include "mixplan.h"

/* From here on, the first Ctrl-C cancels calls made with these options, and a second one ends the process. `bar` must
 * outlive those calls. */
void watch_calls(mixplan_options *options, ProgressBar *bar);

#endif
