/* Runs the steering for one target after another, on all threads, and offers the recipes that it arrives at. */
#ifndef MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_H
#define MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_H

#include "schedule/lanes/ledger.h"
#include "schedule/lanes/pacing.h"
#include "schedule/lanes/steering.h"

enum { MAX_CHAINS = MAX_RECIPES };

typedef struct {
    const Job *job;
    const Supply *supply;
    Script script;
    double correction[MAX_HELD]; /* grams added to what is due, for a tube that keeps being used too little */
    Outlook outlook;
    Chain chain[MAX_CHAINS]; /* after lookahead_run: cheapest first, no two with the same opening */
    int chain_count;
    int edits;
    uint64_t runs;
} Lookahead;

void lookahead_start(Lookahead *lookahead, const Job *job, const Supply *supply);

/* Improves the script from where the ledger stands. */
void lookahead_run(Lookahead *lookahead, const Ledger *ledger, const Pace *pace, const MeterBudget *budget);

/* Adopts the script of the chain whose opening was played. */
void lookahead_advance(Lookahead *lookahead, int chain);

#endif
