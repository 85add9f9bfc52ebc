/* Spreads the operations, and the work or the time, over the targets. */
#ifndef MIXPLAN_SCHEDULE_LANES_PACING_H
#define MIXPLAN_SCHEDULE_LANES_PACING_H

#include "schedule/common/job.h"
#include "schedule/lanes/metering.h"

/* Below this work, speed matters more than safety. */
#define QUICK_WORK 0.02

typedef struct {
    const Job *job;
    int targets;        /* served so far */
    int farthest;       /* the most that it has ever been */
    double move_price;  /* the error that one move is worth; feedback holds it where the moves just last */
    double usual_moves; /* that a target gets at that price */
    double usual_error; /* a running geometric mean */
    double window;      /* the range of surplus that metering has had time to search, of late */
    double work;        /* for each target, as a multiple of a contest target's at effort 1 */
    double most_work;
    double started, work_done; /* a recent time on the clock, and the work since; only with a time limit */
} Pace;

Pace pacing_start(const Job *job);

/* The budget for a target, whose share of `all_moves` is `moves`. Each target's aim is `shift` away from it. */
MeterBudget pacing_budget(const Pace *pace, double moves, double all_moves, double shift);

/* Whether the targets no longer have use for all their moves. */
bool pacing_has_ample_moves(const Pace *pace);

/* Goes back to an earlier target, keeping what was learnt of the clock. */
void pacing_rewind(Pace *pace, const Pace *earlier);

/* Learns from a target that was metered with `moves` for each target to spare. */
void pacing_record(Pace *pace, const MeterBudget *budget, double moves, const Metered *metered);

#endif
