/* One run of one solver on one case, from the instance to its row. */
#ifndef MIXPLAN_BENCH_RUN_TRIAL_H
#define MIXPLAN_BENCH_RUN_TRIAL_H

#include "bench/run/error_log.h"
#include "bench/run/solver.h"

typedef struct {
    const Case *item;
    const Solver *solver;
    bool whole_name; /* as in a KeptRun */
} Trial;

typedef struct {
    const CaseChoice *cases;
    const mixplan_options *bound_options;
    const char *plans; /* the folder for plans, or NULL */
    const char *best;  /* the library of best plans, or NULL */
} TrialSetup;

/* What a run leaves beside its row. */
typedef struct {
    bool failed, starved; /* see `row_was_starved` */
    char note[1024];      /* for the user: why it failed, or a warning; may be empty */
    SolverData data;      /* a command's */
} Remarks;

/* Runs the solver, judges its plan, and writes the row's own columns. A solver's failure is a row. A failed call is one
 * that should stop the benchmark, such as a broken model. It needs a process of its own, as `process_run` does. */
Status trial_run(Trial trial, const TrialSetup *setup, FILE *row, Remarks *remarks, Error *error);

#endif
