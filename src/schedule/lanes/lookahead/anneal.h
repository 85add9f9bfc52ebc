/* Simulated annealing of a script: which tube goes into which lane and when, which lanes each of the next targets is
 * mixed from, and how much surplus it may leave. The script is carried on from one target to the next. */
#ifndef MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_ANNEAL_H
#define MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_ANNEAL_H

#include "base/random.h"
#include "schedule/lanes/lookahead/simulate.h"

/* One run of annealing. */
typedef struct {
    LaneScript script; /* where it starts; then the best that it found */
    double cost;
    double later_cost;  /* without the first step's own */
    double near_misses; /* the cost of the first few targets being out of reach */
    ScriptOpening opening;
    SimulatedState next; /* after the first step */
} AnnealChain;

/* Every lane gets its home tube when it runs short. */
void anneal_first_script(const LaneSetting *setting, LaneScript *script);

/* Tries `edits` random changes to the chain's script, and fills in the rest of the chain. */
void anneal_run(const Simulation *simulation, int edits, Random *random, AnnealChain *chain);

/* The chain's script from its second step on. */
LaneScript anneal_advance(const LaneSetting *setting, const AnnealChain *chain);

#endif
