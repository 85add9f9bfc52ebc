/* Chooses which tube goes into which lane and when, which lanes each target is mixed from, and how much surplus it may
 * leave. It anneals a script for the next few targets, and carries the script on from one target to the next. */
#ifndef MIXPLAN_SCHEDULE_LANES_STEERING_H
#define MIXPLAN_SCHEDULE_LANES_STEERING_H

#include "base/random.h"
#include "schedule/lanes/outlook.h"

/* One run of annealing. */
typedef struct {
    Script script; /* where it starts; then the best that it found */
    double cost;
    double later_cost;  /* without the first step's own */
    double near_misses; /* the cost of the first few targets being out of reach */
    Opening opening;
    Scene next; /* after the first step */
} Chain;

/* Every lane gets its home tube when it runs short. */
void steering_first_script(const Supply *supply, Script *script);

/* Tries `edits` random changes to the chain's script, and fills in the rest of the chain. */
void steering_anneal(const Outlook *outlook, int edits, Random *random, Chain *chain);

/* The chain's script from its second step on. */
Script steering_advance(const Supply *supply, const Chain *chain);

#endif
