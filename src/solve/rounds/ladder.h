/* Shares a run's effort and time among rounds. A short run is one round, but see mending.h. A long one climbs a ladder
 * of rounds that each plan afresh and take several times as long as the last, so that a good plan soon exists. What is
 * left then goes to tails: rounds that plan the last targets of the best plan again. */
#ifndef MIXPLAN_SOLVE_ROUNDS_LADDER_H
#define MIXPLAN_SOLVE_ROUNDS_LADDER_H

#include "schedule/common/job.h"
#include "solve/rounds/standing.h"
#include "solve/rounds/tuning.h"

typedef enum {
    RUN_ONCE,   /* one round, however long */
    RUN_AFRESH, /* no tails */
    RUN_SOLVE,
    RUN_IMPROVE /* work is kept for tails, and even a short run has them */
} RunKind;

typedef struct {
    RoundsTuning tuning;
    RunKind kind;
    int targets;
    bool is_long;
    bool fill_time;       /* only the time counts, and not the effort */
    int rungs;            /* the rounds that grow */
    double kept;          /* work for tails. Like each rung's, it is a multiple of the last rung's. */
    double top_effort;    /* the last rung's */
    double top_seconds;   /* likewise; INFINITY without a time limit */
    double least_seconds; /* that are worth a round */
} Ladder;

/* `limit` is the time limit of the whole run, resumed or not. */
Ladder ladder_make(const Job *job, double limit, RunKind kind);

/* The work that a round has left, in the unit of a leg's. */
double ladder_round_effort(const Ladder *ladder, const LadderRound *round);

/* The effort of the rounds after the standing's next. */
double ladder_effort_after(const Ladder *ladder, const Standing *standing);

/* Sets the effort and the seconds of the standing's next round. Returns how many targets it is to plan, or 0 if the run
 * is over. */
int ladder_next_round(const Ladder *ladder, Standing *standing, double seconds_left);

/* Makes a round whose handover no scheduler took start afresh, with all the work that is not for other rungs. */
void ladder_start_afresh(const Ladder *ladder, Standing *standing, double seconds_left);

uint64_t ladder_seed(const Ladder *ladder, const Standing *standing, uint64_t seed);

#endif
