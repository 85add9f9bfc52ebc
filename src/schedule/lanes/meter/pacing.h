/* Spreads the moves, and the work or the time, over the targets. Feedback from each target's metering sets the price of
 * a move and the range of surplus for the next. */
#ifndef MIXPLAN_SCHEDULE_LANES_METER_PACING_H
#define MIXPLAN_SCHEDULE_LANES_METER_PACING_H

#include "schedule/common/budget.h"
#include "schedule/lanes/meter/metering.h"
#include "schedule/lanes/state/ledger.h"

typedef struct {
    const Job *job;
    const LaneLedger *ledger;
    const LanesTuning *tuning;
    int targets;        /* served so far */
    int learnt_from;    /* the target at which the feedback began */
    double move_price;  /* the error that one move is worth; feedback holds it where the moves just last */
    double usual_moves; /* that a target gets at that price */
    double usual_error; /* a running geometric mean */
    double range;       /* the range of surplus that metering has had time to search, of late */
    double work;        /* for each target, as a multiple of a contest target's at effort 1 */
    double most_work;
    WorkBudget budget;
} LanePace;

LanePace pacing_start(const Job *job, const LaneLedger *ledger);

/* Whether the leg must end before the next target. */
bool pacing_must_pause(const LanePace *pace);

/* The next target's share of the moves, before the ending. The ending's targets have less freedom, so they get more. */
double pacing_steady_moves(const LanePace *pace);

/* The budget for a target, whose share of `all_moves` is `moves`. */
MeterBudget pacing_budget(const LanePace *pace, double moves, double all_moves);

/* The error to expect of the next target. */
double pacing_usual_error(const LanePace *pace);

/* Whether the targets no longer have use for all their moves. */
bool pacing_has_ample_moves(const LanePace *pace);

/* Goes back to an earlier target, keeping what was learnt of the clock. */
void pacing_rewind(LanePace *pace, const LanePace *earlier);

/* Learns from a target that was metered with `moves` for each target to spare. */
void pacing_record(LanePace *pace, const MeterBudget *budget, double moves, const Metered *metered);

#endif
