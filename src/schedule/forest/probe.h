/* One thread's side of the join: looks parts up in a table, alone or with a tube, and keeps the best matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PROBE_H
#define MIXPLAN_SCHEDULE_FOREST_PROBE_H

#include "schedule/forest/cells.h"
#include "schedule/forest/recipe.h"

/* What all threads share during one round. */
typedef struct {
    const Menu *menu;
    const Parts *parts;
    Sieve sieve;
    const CellTable *touch_ups; /* tiny parts that take up what a pair leaves; may be NULL */
    float cheapest_touch_up;
    float bound; /* no match at or above this estimate is wanted */
    float reach; /* nor one that trails the best by more than this */
} ProbeRules;

/* These depend only on the look-ups, never on the matches that a thread happens to hold. */
typedef struct {
    int64_t queries, look_ups, hits, pairs, meetings;
} ProbeCounts;

/* A mixture so far, waiting to be looked up. */
typedef struct {
    Portion portion;
    float price;
    uint32_t halo, holders;
    uint32_t names[2], dose;
} Query;

typedef struct {
    const ProbeRules *rules;
    Shortlist matches; /* by estimate: handicap, error and prices */
    ProbeCounts counts;
    int64_t patience;   /* pairs that may be read; a pitch that proves too coarse must not take for ever */
    float bound, least; /* of the estimates */
    Points singles, pairs;
    const Part *single_part[SIEVE_POINTS];
    uint8_t single_slot[SIEVE_POINTS];
    Query pair_query[SIEVE_POINTS];
    uint32_t tags[(FOREST_TUBES + 1) * SIEVE_POINTS], hashes[(FOREST_TUBES + 1) * SIEVE_POINTS];
} Probe;

/* Starts a task: the counts return to zero, and the matches stay. */
void probe_begin(Probe *probe, const ProbeRules *rules, int64_t patience);

/* Looks up every `stride`-th of the blocks. */
void probe_blocks(Probe *probe, const Block *const *blocks, int count, int stride, const CellTable *table,
                  bool with_tubes);

/* Ends a task. */
void probe_finish(Probe *probe);

#endif
