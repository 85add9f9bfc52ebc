/* Plans a round of the join: which tiers of parts are looked up, in what way, and among which others. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PAIRING_H
#define MIXPLAN_SCHEDULE_FOREST_PAIRING_H

#include "schedule/forest/probe.h"

/* The first blocks of a tier, looked up among all parts up to another tier. */
typedef struct {
    int tier, blocks, table_tier;
    Asking asking;
    float slack; /* as in an Errand */
} Pairing;

typedef struct {
    Pairing pairing[ASKINGS * TIERS];
    int count;
    double look_ups, pairs;
} Pairings;

/* The simplest pairs of the tiers up to `top_tier`, alone and with a tube: at most about so many `pairs`, unless even
 * the lowest tiers make more, and at most so many `look_ups` of each kind. */
void pairings_plan(Pairings *plan, const Parts *parts, const Menu *menu, int top_tier, double pairs, double look_ups);

/* For one table that holds all tiers: has the simplest parts ask in one more way, as far as the look-ups allow. With a
 * link, a part is expected to make `links_per_part` of them. It leaves `pairs` alone. */
void pairings_add(Pairings *plan, const Parts *parts, const Menu *menu, Asking asking, double look_ups,
                  double links_per_part);

#endif
