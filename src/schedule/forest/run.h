/* The state that the phases of a run share. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_H

#include "schedule/forest/pace.h"

typedef struct {
    const Job *job;
    Instance instance; /* the job's, with targets that the setting may move */
    Setting setting;
    Pace pace;
    Beam *beam;
    Forest forest;     /* the palette after `operations` */
    Buffer operations; /* of Operation, in the setting's numbers; these are final */
} ForestRun;

/* Plans the purchases for the rest of the run. */
Status forest_plan_purchases(ForestRun *run, Error *error);

/* In the ending: improves the forest's planned purchases, unless a user's model chose them. */
void forest_refine_purchases(ForestRun *run, Forest *forest, double allowance);

/* Prices colour variety for the next `span` targets of the beam's best palette, with the `window` model. */
Status forest_look_ahead(ForestRun *run, Steering *steering, int span, Error *error);

/* Serves the last targets. If the job is stopped, some may be left. */
Status forest_serve_last(ForestRun *run, Error *error);

#endif
