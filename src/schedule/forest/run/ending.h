/* The last two dozen targets. The cost of an ending has a long tail: most are cheap, and a few lose one target badly.
 * So this plays many tries, with shaken prices. Each leaves forks, saved palettes, along its way, and the next starts
 * from the fork with the most to gain for each target played. A try that fails only at its very end is thus mended
 * there, before anything earlier is given up. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_ENDING_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_ENDING_H

#include "schedule/forest/run/run.h"

/* Serves the targets that `run->forest` has left. If the job is stopped, some may remain. */
Status forest_serve_last(ForestRun *run, Error *error);

#endif
