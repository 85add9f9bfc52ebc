/* A whole run: round after round as the ladder says, each in legs. It keeps the best plan, tells the caller of each
 * better one, and saves a checkpoint after each leg. */
#ifndef MIXPLAN_SOLVE_RUN_H
#define MIXPLAN_SOLVE_RUN_H

#include "solve/bulletin.h"
#include "solve/rounds/checkpoint.h"
#include "solve/rounds/ladder.h"

/* Plays the job's leg, as `planning_run` does. */
typedef Status (*LegPlayer)(const Job *job, const Brief *brief, void *context, Solution *solution, Error *error);

typedef struct {
    const Options *options;
    double started;            /* on `clock_seconds`, as if no earlier process had been stopped */
    CheckpointFile checkpoint; /* without a path if there is none */
    Standing standing;
    Bulletin bulletin;
} SolveRun;

/* Reads the checkpoint, if there is one. `request` is as in a CheckpointFile. `given` is the plan to improve, or NULL.
 * Close the run in any case. */
Status run_open(SolveRun *run, const Instance *instance, const Options *options, uint64_t request, const Plan *given,
                Error *error);
void run_close(SolveRun *run);

/* Gives the solution, which starts as {0}, its plan, verdict, strategy, bound and notice. */
Status run_play(SolveRun *run, const Job *job, RunKind kind, LegPlayer play, void *context, Solution *solution,
                Error *error);

#endif
