/* Plans a round of the join: which tiers of parts are looked up, in what way, and in which table. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PAIRING_H
#define MIXPLAN_SCHEDULE_FOREST_PAIRING_H

#include "schedule/forest/probe.h"

enum { WAYS = 2 };

/* The first blocks of a tier of parts, looked up among all entries up to `table_tier`. Or, for the keys of blends, put
 * into the tables from that tier on. */
typedef struct {
    int tier, blocks, table_tier;
    Asking asking;
    float slack; /* as in an Errand */
} Pairing;

typedef struct {
    Pairing pairing[WAYS * TIERS];
    int count;
    double look_ups, pairs;
} Pairings;

/* What a round can choose from. */
typedef struct {
    const Parts *parts;
    const Menu *menu;
    struct {
        Asking asking;
        double each; /* look-ups for a part */
        int tiers;   /* that it adds to the part's */
    } ways[WAYS];
    double entries[TIERS]; /* of the table for each tier */
    int top_tier, top_table;
} Scope;

/* Parts up to `top_tier`. */
Scope scope_of_parts(const Parts *parts, const Menu *menu, int top_tier);

/* The simplest blends, if a part has so many wells beside it. Plans about so many `keys` for the tables. */
Scope scope_of_blends(const Parts *parts, const Menu *menu, double wells_per_part, double keys, Pairings *key_plan);

/* The simplest pairs: at most about so many `pairs`, unless even the lowest tiers make more, and at most so many
 * `look_ups`. */
void pairings_plan(Pairings *plan, const Scope *scope, double pairs, double look_ups);

/* A task's share of the pairing's blocks. */
Errand pairing_errand(const Pairing *pairing, const Parts *parts, int task, int tasks);

#endif
