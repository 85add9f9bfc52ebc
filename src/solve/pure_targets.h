/* Sets aside the targets that one tube serves best. Each takes an add and a delivery in a corner cell that is always
 * empty, which no scheduler's mixing could match. The other targets make an instance of their own, on a palette without
 * the last row and column. */
#ifndef MIXPLAN_SOLVE_PURE_TARGETS_H
#define MIXPLAN_SOLVE_PURE_TARGETS_H

#include "base/arena.h"
#include "schedule/common/leg.h"

/* It points into itself, so it must stay where it is opened. */
typedef struct {
    const Job *whole;
    Job job;       /* for the other targets */
    double points; /* that the pure targets lie from their tubes */

    Instance instance;
    int *tube_of; /* for each of the whole instance's targets; -1 unless it is pure */
    int purchases[MIXPLAN_MAX_TUBES];
    Handover from;
    Leg leg;
    Arena arena;
} PureSplit;

/* Returns false, and leaves nothing to close, if the job is better left whole, or memory runs out. */
bool pure_split_open(PureSplit *split, const Job *whole);

/* Replaces a plan for the other targets by one for the whole instance. Returns false if memory runs out. */
bool pure_split_join(const PureSplit *split, Plan **plan);

/* Gives the whole job's leg the answer of the split one's. Returns false if memory runs out. */
bool pure_split_close(PureSplit *split);

#endif
