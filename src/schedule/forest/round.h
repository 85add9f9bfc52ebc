/* One round of the join: fills the tables, shares the look-ups among the threads, and gathers their matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_ROUND_H
#define MIXPLAN_SCHEDULE_FOREST_ROUND_H

#include "base/control.h"
#include "schedule/forest/pairing.h"

/* The most that a join may be asked for. */
typedef struct {
    int parts; /* the capacity of the lists */
    int keys, matches;
} JoinLimits;

/* What rounds work with. It outlasts them. */
typedef struct {
    Pool *pool;
    const Control *control;
    const Sieve *sieve;
    Probe *probes;
    Standing *standings;
    TableRoom room;
    Key *keys;
    int key_room;
} Workshop;

/* A failure shows in the arena. */
void workshop_init(Workshop *shop, Arena *arena, Pool *pool, const Control *control, JoinLimits most);

typedef struct {
    const Menu *menu;
    const Parts *parts;
    Pairings plan;
    const Pairings *keys; /* for a round of blends, those in its tables; else NULL */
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

/* Merges what it finds into the sorted `matches`, which need room for twice their limit. */
Yield round_play(const Round *round, Workshop *shop, Shortlist *matches);

#endif
