/* One run of one solver on one case, from the instance to its row. */
#ifndef MIXPLAN_BENCH_RUN_TRIAL_H
#define MIXPLAN_BENCH_RUN_TRIAL_H

#include "bench/run/solver.h"

typedef struct {
    const Case *item;
    const Solver *solver;
} Trial;

typedef struct {
    const CaseChoice *cases;
    const mixplan_options *bound_options;
    const char *plans; /* the folder for legal plans, or NULL */
    int other_columns; /* of the results file */
} TrialSetup;

/* What the user is told of a failed run; empty if it scored. */
typedef struct {
    char text[400];
} Complaint;

/* Runs the solver, judges its plan, and writes the row. A solver's failure is a row. A failed call is one that should
 * stop the benchmark, such as a broken model. It needs a process of its own, as `process_run` does. */
Status trial_run(Trial trial, const TrialSetup *setup, FILE *row, Complaint *complaint, Error *error);

#endif
