/* Replays a plan and scores it. */
#ifndef MIXPLAN_PROBLEM_JUDGE_H
#define MIXPLAN_PROBLEM_JUDGE_H

#include "problem/palette.h"

typedef mixplan_verdict Verdict;

/* Follows a replay. Either function may be NULL. */
typedef struct {
    void (*start)(void *context, const Palette *palette);
    void (*step)(void *context, const Palette *after, Operation operation, Effect effect);
    void *context;
} Observer;

/* `observer` may be NULL. An illegal plan is a verdict, not a failure. */
Status judge_replay(const Instance *instance, const Plan *plan, const Observer *observer, Verdict *verdict,
                    Error *error);

#endif
