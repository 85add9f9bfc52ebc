/* A round of the join, of parts or of blends. It shares its look-ups among the threads, and gathers their matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_ROUND_H
#define MIXPLAN_SCHEDULE_FOREST_ROUND_H

#include "base/control.h"
#include "schedule/forest/blending.h"
#include "schedule/forest/pairing.h"

/* The most that a join may be asked for. */
typedef struct {
    int parts; /* the capacity of the lists */
    int keys, calls, matches;
} JoinLimits;

/* What rounds work with. It outlasts them. */
typedef struct {
    Pool *pool;
    const Control *control;
    const Sieve *sieve;
    Probe *probes;
    Standing *standings;
    TableRoom room;
    Keys keys;
    uint32_t *key_words; /* of their filters */
    Call *calls;
    int call_room;
} Workshop;

/* A failure shows in the arena. */
void workshop_init(Workshop *shop, Arena *arena, Pool *pool, const Control *control, JoinLimits most);

typedef struct {
    const Menu *menu;
    const Parts *parts;
    Pairings plan;
    double pitch;
    double meetings; /* that are expected */
    float bound;     /* no match at or above this estimate is wanted */
    float reach;     /* by which a match's estimate may trail the best */
} Round;

typedef struct {
    double meetings, work;
    double stems, wells; /* parts that took a well for the keys, and the keys that they made */
    bool cut_short;      /* there would have been many more meetings */
} Yield;

/* Both merge what they find into the sorted `matches`, which need room for twice their limit. */
Yield round_of_parts(const Round *round, Workshop *shop, Shortlist *matches);
Yield round_of_blends(const Round *round, const Pairings *keys, Workshop *shop, Shortlist *matches);

/* ---- What the two have in common ---- */

enum { ROUND_TASKS = MOST_CALL_RUNS, KEY_TASKS = 16, SPARE_TASK_KEYS = 32 * BLOCK_PARTS, KEYS_PER_WORD = 3 };

/* Clears the threads' matches. The rules set no limits to the tasks yet. */
MeetingRules round_open(const Round *round, Workshop *shop, const Shortlist *matches);

/* Makes no probe ready. */
void round_next_stage(Workshop *shop);

/* Gives each pairing the tier whose entries it looks among: its own, or a higher one that has nearly the same number.
 * Lists those tiers from the highest, and returns their number. `entries` counts up to each tier. */
int round_choose_tiers(const Pairings *plan, const int entries[TIERS], int tiers[TIERS], int *choice_of);

/* Gathers the threads' matches, and sums up the counts of the tasks that looked for them. */
Yield round_close(Workshop *shop, const MeetingRules *rules, const MeetingCounts *counts, int tasks,
                  Shortlist *matches);

/* Apart from the meetings. */
double round_work(const MeetingCounts *counts);

#endif
