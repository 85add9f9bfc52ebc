/* A run's budget of counted work, in any unit that its scheduler likes. Without a time limit it is a plain count, so
 * plans repeat. With one, or in the grace after a cancel, it shrinks to what the time left allows at the measured
 * speed. It reports the job's progress as it is spent. */
#ifndef MIXPLAN_SCHEDULE_COMMON_BUDGET_H
#define MIXPLAN_SCHEDULE_COMMON_BUDGET_H

#include "schedule/common/job.h"

/* What the speed is measured over. Work that is only roughly in proportion to time needs the recent speed. */
typedef enum { SPEED_OF_RUN, SPEED_OF_LATE } SpeedMemory;

typedef struct {
    const Job *job;
    double total, spent; /* the owner may raise the total */
    double done;         /* as reported; it never falls */

    double countdown;                   /* a clock that runs down, at the last spending */
    double recent_work, recent_seconds; /* their ratio is the speed */
    SpeedMemory recency;
    double memory; /* seconds in which those two fade by a factor of e */
} WorkBudget;

/* `speed` is the work a second that is assumed until it has been measured. */
WorkBudget budget_start(const Job *job, double total, double speed, SpeedMemory memory);

/* The work that the time left allows, with a little to spare; INFINITY without a time limit. */
double budget_in_time(const WorkBudget *budget);

/* The work that both the total and the time still allow. */
double budget_left(const WorkBudget *budget);

void budget_spend(WorkBudget *budget, double work);

#endif
