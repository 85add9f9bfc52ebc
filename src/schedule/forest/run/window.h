/* When a run asks the `window` model for the worth of colour variety, and when it waits for the answer. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_WINDOW_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_WINDOW_H

#include "schedule/forest/run/run.h"

/* Asks the `window` model to price colour variety for the next `span` targets of the beam's best palette. The beam can
 * go on meanwhile. No earlier question may be open. */
Status forest_ask_window(ForestRun *run, int span, Error *error);

/* Waits for the answer, if a question is open, and puts it into the feedback. */
Status forest_hear_window(ForestRun *run, Feedback *feedback, Error *error);

/* Does either, if it is due after so many targets. */
Status forest_follow_window(ForestRun *run, int served, Error *error);

#endif
