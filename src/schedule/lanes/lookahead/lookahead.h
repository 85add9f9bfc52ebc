/* Decides the adds and the corners for the next target, by looking some targets ahead. It sets up the simulation from
 * the ledger, anneals several chains of scripts on all threads, and ranks what they do first. */
#ifndef MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_LOOKAHEAD_H
#define MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_LOOKAHEAD_H

#include "schedule/lanes/lookahead/anneal.h"
#include "schedule/lanes/meter/pacing.h"
#include "schedule/lanes/state/ledger.h"

enum { MOST_CHAINS = MOST_RECIPES };

typedef struct {
    const Job *job;
    const LaneSetting *setting;
    LaneScript script;
    Simulation simulation;
    AnnealChain chain[MOST_CHAINS]; /* after lookahead_run: cheapest first, no two with the same opening */
    int chain_count;
    int edits;
    uint64_t runs;
} Lookahead;

void lookahead_start(Lookahead *lookahead, const Job *job, const LaneSetting *setting);

/* Improves the script from where the ledger stands. */
void lookahead_run(Lookahead *lookahead, const LaneLedger *ledger, const LanePace *pace, const MeterBudget *budget);

/* Adopts the script of the chain whose opening was played. */
void lookahead_advance(Lookahead *lookahead, int chain);

#endif
