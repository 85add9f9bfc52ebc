/* An entrant in a benchmark: one of mixplan's strategies, or anyone's shell command. */
#ifndef MIXPLAN_BENCH_RUN_SOLVER_H
#define MIXPLAN_BENCH_RUN_SOLVER_H

#include "bench/run/cases.h"

/* One of the library's options. */
typedef struct {
    const char *name, *value;
    const char *pick; /* in a sweep, what sets this value apart, as in "folds=2"; else NULL */
    bool used;        /* some strategy has taken it */
} GivenOption;

/* What all the solvers of a benchmark are given. */
typedef struct {
    GivenOption *settings;
    int setting_count;
    double timeout; /* seconds; 0 for the default */
    const CaseChoice *cases;
    const char *strategy_pick; /* like a setting's `pick`, for the options in the strategy's own text */
} Terms;

typedef struct {
    char *name;
    const char *command;      /* borrowed; NULL for a strategy */
    mixplan_options *options; /* NULL for a command */
    double timeout;           /* seconds; INFINITY if there is none */
    int threads;              /* of a strategy; else 0 */
    bool rerun;               /* its earlier rows for these cases make way for new ones */
    Buffer description;       /* all that can change its rows, for the column "options" */
} Solver;

/* `text` is "[NAME=]STRATEGY[,OPTION=VALUE]...". A model in the terms goes to the strategies that use its role.
 * The picks of a sweep that concern the solver are added to its name. */
Status solver_from_strategy(Solver *solver, const char *text, Terms *terms, Error *error);

/* `text` is "NAME=COMMAND". */
Status solver_from_command(Solver *solver, const char *text, const Terms *terms, Error *error);

/* Fails if no strategy took some model or role in the terms. */
Status terms_check_used(const Terms *terms, Error *error);

/* Also after a failure. */
void solver_free(Solver *solver);

#endif
