/* The running score of a plan, and where its paint has gone. */
#ifndef MIXPLAN_VIEW_RUNNING_SCORE_H
#define MIXPLAN_VIEW_RUNNING_SCORE_H

#include "problem/palette.h"

/* The score so far is 1 plus both costs. Stock counts as waste only once no target is left to use it, so a legal plan's
 * last running score is the judge's score. */
typedef struct {
    double stock; /* grams on the palette */
    double lost;  /* grams spilled or discarded */
    int64_t waste_cost, error_cost;
} RunningScore;

/* The members of a JSON list, for printf. */
#define RUNNING_SCORE_FORMAT "%.7g,%.7g,%lld,%lld"
#define RUNNING_SCORE_FIGURES(running)                                                                                 \
    (running).stock, (running).lost, (long long)(running).waste_cost, (long long)(running).error_cost

/* Follows one step of a replay. The figures start as zeros. */
void running_score_step(RunningScore *running, const Palette *after, Operation operation, Effect effect);

#endif
