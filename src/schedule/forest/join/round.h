/* What the rounds of parts and of blends have in common: their memory, and the gathering of each thread's matches. A
 * round is one pass of look-ups, at one width of bins. */
#ifndef MIXPLAN_SCHEDULE_FOREST_JOIN_ROUND_H
#define MIXPLAN_SCHEDULE_FOREST_JOIN_ROUND_H

#include "base/control.h"
#include "schedule/forest/join/pairing.h"
#include "schedule/forest/match/probe_blends.h"

/* The most that a join may be asked for. */
typedef struct {
    int parts; /* the capacity of the lists */
    int keys, hits, matches;
} JoinLimits;

/* What rounds work with. It outlasts them. */
typedef struct {
    Pool *pool;
    const Control *control;
    const Kernel *kernel;
    FractionTable *fractions;
    Probe *probes;
    SharedBounds *all_bounds;
    GridMemory room;
    Keys keys;
    uint32_t *key_words; /* of their filters */
    BlendHit *hits;
    int hit_room;
} JoinMemory;

/* A failure shows in the arena. */
void join_memory_init(JoinMemory *memory, Arena *arena, Pool *pool, const Control *control, JoinLimits most);

typedef struct {
    const Menu *menu;
    const Parts *parts;
    Pairings plan;
    double pitch;
    double collisions; /* that are expected */
    float bound;       /* no match at or above this estimate is wanted */
    float reach;       /* by which a match's estimate may trail the best */
} Round;

typedef struct {
    double collisions, work;
    double bases, wells; /* parts that took a well for the keys, and the keys that they made */
    bool cut_short;      /* there would have been many more collisions */
} RoundResult;

enum { ROUND_TASKS = MOST_HIT_RUNS, KEY_TASKS = 16, SPARE_TASK_KEYS = 32 * BLOCK_PARTS, KEYS_PER_WORD = 3 };

/* Clears the threads' matches. The rules set no limits to the tasks yet. */
RoundRules round_open(const Round *round, JoinMemory *memory, const TopK *matches);

/* Clears each probe's `ready`. */
void round_next_stage(JoinMemory *memory);

/* Gives each pairing the tier whose entries it looks among: its own, or a higher one that has nearly the same number.
 * Lists those tiers from the highest, and returns their number. `entries` counts up to each tier. */
int round_choose_tiers(const Pairings *plan, const int entries[TIERS], int tiers[TIERS], int *choice_of);

/* Gathers the threads' matches, and sums up the counts of the tasks that looked for them. */
RoundResult round_close(JoinMemory *memory, const RoundRules *rules, const JoinCounts *counts, int tasks,
                        TopK *matches);

/* Apart from the collisions. */
double round_work(const JoinCounts *counts);

#endif
