/* How far a run has come. It is all that the rest of the run depends on, and what a checkpoint holds. */
#ifndef MIXPLAN_SOLVE_ROUNDS_STANDING_H
#define MIXPLAN_SOLVE_ROUNDS_STANDING_H

#include "problem/judge.h"
#include "schedule/common/handover.h"

enum { STRATEGY_NAME_BYTES = 32 };

/* What stands for the strategy of a plan that follows a book of batches, or that `improve` was given. */
#define EXACT_STRATEGY "exact"
#define GIVEN_STRATEGY "given"

/* One try at a better plan: afresh, or for the last targets of the best plan. */
typedef struct {
    double effort, seconds; /* that it has left; the seconds are INFINITY without a time limit */
    bool afresh;            /* it started from an empty palette */
    bool paused;            /* it has had a leg, which left the handover */
    Handover handover;      /* where its next leg starts; without a plan, that is the very beginning */
} LadderRound;

/* Starts as {0}. */
typedef struct {
    Plan *best; /* NULL until there is one */
    Verdict verdict;
    char best_strategy[STRATEGY_NAME_BYTES];

    int rounds;                         /* that are over */
    LadderRound round;                  /* the next, if it is paused */
    char strategy[STRATEGY_NAME_BYTES]; /* of that round, or else of the last one; empty at first */
    bool finished;

    double seconds;         /* used, by all the processes that worked on it */
    double spare_effort;    /* that rounds have left unspent, or was kept for the tails */
    double fresh_scores[2]; /* of the latest round that started afresh, and of the one before; 0 if there is none */
    int failures;           /* rounds since the last better plan */
    double given_score;     /* of the plan from which the run started; 0 if there is none */
} Standing;

static inline void standing_free(Standing *standing) {
    mixplan_plan_free(standing->best);
    handover_free(&standing->round.handover);
}

#endif
