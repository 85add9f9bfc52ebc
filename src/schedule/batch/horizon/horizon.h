/* Chooses moves by LP over the coming targets. `horizon_plan` generates columns for a stretch of targets. Then the plan
 * dives: for each of them, `horizon_move` reads the LP's choice, and `horizon_follow` strikes out what the move that
 * was played has made impossible. The histories that survive start the next stretch. */
#ifndef MIXPLAN_SCHEDULE_BATCH_HORIZON_HORIZON_H
#define MIXPLAN_SCHEDULE_BATCH_HORIZON_HORIZON_H

#include "schedule/batch/horizon/pricing.h"
#include "schedule/batch/moves/screen.h"
#include "schedule/common/job.h"

typedef struct {
    const BatchTuning *tuning;
    const MoveRules *rules;
    int length;     /* targets */
    int rounds;     /* of pricing, in one planning */
    BatchState now; /* when it was last planned */
    HorizonMaster master;
    History *histories; /* one for each of the master's columns */
    HorizonDuals duals;
    bool outdated; /* the master's answer is a relaxation's, or uses a column that has been struck out */
    Pricing *pricing;
    double *difficulty; /* for each target, the points of the screen's best move when it came into view */
    int seen;           /* targets that have come into view */
} Horizon;

/* Effort widens the search. False if memory runs out. */
bool horizon_start(Horizon *horizon, const Job *job, const BatchTuning *tuning, const MoveRules *rules, double effort,
                   Arena *arena);
void horizon_end(Horizon *horizon);

/* So far, in the unit of `Pricing`. */
double horizon_work(const Horizon *horizon);

/* Starts no round but the first after `most_work`. */
Status horizon_plan(Horizon *horizon, const BatchState *state, double typical_error, double most_work, Error *error);

/* The move for the target that is due, which the state allows. */
Status horizon_move(Horizon *horizon, const BatchState *state, BatchMove *move, Error *error);

/* A move without an addition stands for one whose grams a model has changed. */
void horizon_follow(Horizon *horizon, const Service *played);

#endif
