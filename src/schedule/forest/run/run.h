/* One run of the forest scheduler: the state that its phases share, the first palette, and the writing of the plan. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_RUN_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_RUN_H

#include "schedule/common/builder.h"
#include "schedule/forest/run/step_size.h"

typedef struct {
    const Job *job;
    Instance instance; /* the job's, with targets that the setting may move */
    Setting setting;
    ForestPace pace;
    Beam *beam;
    Forest first;      /* the palette with its first stock; its walls are those that the plan starts with */
    Forest forest;     /* the palette after `operations` */
    Buffer operations; /* of Operation, in the setting's numbers; these are final */
    Colour demand;     /* the sum of the targets that the beam has left */
    bool beaten;       /* it has given up, as another plan is far better */
} ForestRun;

/* Returns false if memory runs out. `run` starts as {.job = job}, and must be closed either way. */
bool forest_run_open(ForestRun *run, Arena *arena);
void forest_run_close(ForestRun *run);

/* Lays out the first wells, buys the first stock, and starts the beam from that palette. */
void forest_run_start(ForestRun *run);

/* Makes the best palette of the beam the run's, and its operations final. */
void forest_run_settle(ForestRun *run);

/* Serves targets plainly until two operations are left for each of the rest, as `finish_plainly` needs. */
void forest_run_secure(ForestRun *run);

/* Hands the operations to the builder. */
Status forest_run_write(ForestRun *run, Builder *builder, Error *error);

#endif
