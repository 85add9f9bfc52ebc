/* A plan that the judge has replayed, and what the caller is told of it. */
#ifndef MIXPLAN_SOLVE_SOLUTION_H
#define MIXPLAN_SOLVE_SOLUTION_H

#include "problem/judge.h"

typedef struct {
    mixplan_solution shown; /* first, so that a pointer to it is a pointer to the whole */
    Plan *plan;
    Verdict verdict;
    char notice[400];   /* empty if there is none */
    int served_plainly; /* targets that its scheduler had no time for */
} Solution;

/* Points the public part at the rest. */
static inline const mixplan_solution *solution_show(Solution *solution) {
    solution->shown.plan = solution->plan;
    solution->shown.verdict = &solution->verdict;
    solution->shown.notice = solution->notice[0] ? solution->notice : NULL;
    return &solution->shown;
}

#endif
