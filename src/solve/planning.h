/* Plans a job's instance: sets its pure targets aside, picks the strategies, and has them race or take a plan over. */
#ifndef MIXPLAN_SOLVE_PLANNING_H
#define MIXPLAN_SOLVE_PLANNING_H

#include "solve/options.h"
#include "solve/solution.h"

/* What a job's strategy is picked by. */
typedef struct {
    const Options *options;
    double seconds;            /* the part of the time limit that is there for this */
    const Strategy *favourite; /* if not NULL, it stands in for the race */
    bool resumes;              /* the job's handover is the favourite's own */
} Brief;

/* Fails if the options' strategy and models do not go together, or do not fit the instance. */
Status planning_check(const Instance *instance, const Options *options, Error *error);

/* Gives the solution its plan, verdict, strategy and notice. It starts with nothing but the bound. If the job has a leg
 * that turns out not to be the last, the plan is a quick run's, or NULL. */
Status planning_run(const Job *job, const Brief *brief, Solution *solution, Error *error);

#endif
