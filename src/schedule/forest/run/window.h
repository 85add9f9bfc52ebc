/* When a run asks the `window` model for the worth of colour variety. The built-in model gains nothing here, so only a
 * user's own is asked, or one under study. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_WINDOW_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_WINDOW_H

#include "schedule/forest/run/run.h"

/* Prices variety for the next `span` targets of the beam's best palette, and puts that into the feedback. */
Status forest_ask_window(ForestRun *run, int span, Feedback *feedback, Error *error);

/* Does that for the beam, if it is due after so many targets. */
Status forest_follow_window(ForestRun *run, int served, Error *error);

#endif
