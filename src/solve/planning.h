/* Plans a job's instance: picks the strategy, runs it, and lets the judge replay the plan before anyone sees it. */
#ifndef MIXPLAN_SOLVE_PLANNING_H
#define MIXPLAN_SOLVE_PLANNING_H

#include "problem/judge.h"
#include "solve/options.h"

typedef struct {
    mixplan_solution shown; /* first, so that a pointer to it is a pointer to the whole */
    Plan *plan;
    Verdict verdict;
    char notice[400]; /* empty if there is none */
} Solution;

/* Fails if the options' strategy and models do not go together, or do not fit the instance. */
Status planning_check(const Instance *instance, const Options *options, Error *error);

/* Gives the solution, which starts as {0}, its plan, verdict, strategy, bound and notice. `seconds` is the part of the
 * time limit that is there for this. */
Status planning_run(const Job *job, const Options *options, double seconds, Solution *solution, Error *error);

#endif
