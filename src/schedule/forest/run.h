/* The state that the phases of a run share. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_H

#include "schedule/forest/lookahead.h"
#include "schedule/forest/pace.h"

/* A question to the `window` model. Another thread may be at work on it while it is `open`. */
typedef struct {
    const Job *job;
    bool open;
    Outlook outlook;
    Symmetric variety;
    Status status;
    Error error;
} WindowQuestion;

typedef struct {
    const Job *job;
    Instance instance; /* the job's, with targets that the setting may move */
    Setting setting;
    Pace pace;
    Beam *beam;
    Forest forest;     /* the palette after `operations` */
    Buffer operations; /* of Operation, in the setting's numbers; these are final */
    WindowQuestion window;
} ForestRun;

/* Plans the purchases for the rest of the run. */
Status forest_plan_purchases(ForestRun *run, Error *error);

/* In the ending: improves the forest's planned purchases, unless a user's model chose them. */
void forest_refine_purchases(ForestRun *run, Forest *forest, double allowance);

/* Asks the `window` model to price colour variety for the next `span` targets of the beam's best palette. The beam can
 * go on meanwhile. No earlier question may be open. */
Status forest_ask_window(ForestRun *run, int span, Error *error);

/* Waits for the answer, if a question is open, and puts it into the steering. */
Status forest_hear_window(ForestRun *run, Steering *steering, Error *error);

/* Serves the last targets. If the job is stopped, some may be left. */
Status forest_serve_last(ForestRun *run, Error *error);

#endif
