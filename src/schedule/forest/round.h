/* One round of the join: fills the tables, shares the look-ups among the threads, and gathers their matches. */
#ifndef MIXPLAN_SCHEDULE_FOREST_ROUND_H
#define MIXPLAN_SCHEDULE_FOREST_ROUND_H

#include "base/control.h"
#include "schedule/forest/dosing.h"
#include "schedule/forest/pairing.h"

/* What rounds work with. It outlasts them. */
typedef struct {
    Pool *pool;
    const Control *control;
    const Sieve *sieve;
    Probe *probes;
    TableRoom room;
    Dosing dosing;
    Block *touch_ups;
} Workshop;

/* `most_parts` is the capacity of the lists that it will join. A failure shows in the arena. */
void workshop_init(Workshop *shop, Arena *arena, Pool *pool, const Control *control, int most_parts, int most_matches);

typedef struct {
    const Menu *menu;
    const Parts *parts;
    Pairings plan;
    bool dosed; /* the one table holds the keys that the workshop's dosing has planned */
    double pitch;
    double touch_up_pitch; /* the finest for third parts; 0 to do without them */
    double meetings;       /* that are expected */
    float reach;           /* by which a match's estimate may trail the best */
} Round;

typedef struct {
    double meetings, work;
    double stems, linked; /* parts that asked with a link, and their look-ups */
    bool cut_short;       /* there would have been many more meetings */
} Yield;

/* Merges what it finds into the sorted `matches`, which need room for twice their limit. */
Yield round_play(const Round *round, Workshop *shop, Shortlist *matches);

#endif
