/* Plans a round of the join. Not all pairs of parts are affordable, so it takes those whose tiers have the least sum:
 * it says which tiers are looked up, with what added, and among which. */
#ifndef MIXPLAN_SCHEDULE_FOREST_JOIN_PAIRING_H
#define MIXPLAN_SCHEDULE_FOREST_JOIN_PAIRING_H

#include "schedule/forest/match/probe.h"

enum { ROUND_KINDS = 2 };

/* The first blocks of a tier of parts, looked up among all entries up to `table_tier`. Or, for the keys of blends, put
 * into the filters from that tier on. */
typedef struct {
    int tier, blocks, table_tier;
    LookUpKind kind;
    float slack; /* as in a BlockRange */
} Pairing;

typedef struct {
    Pairing pairing[ROUND_KINDS * TIERS];
    int count;
    double look_ups, pairs;
} Pairings;

/* What a round can choose from. */
typedef struct {
    const Parts *parts;
    const Menu *menu;
    struct {
        LookUpKind kind;
        double each; /* look-ups for a part */
        int tiers;   /* that it adds to the part's */
    } kinds[ROUND_KINDS];
    double entries[TIERS]; /* of the table for each tier */
    int top_tier, top_table;
} PairingOptions;

/* Parts up to `top_tier`. */
PairingOptions options_of_parts(const Parts *parts, const Menu *menu, int top_tier);

/* The simplest blends, if a part has so many wells beside it. Plans about so many `keys`. */
PairingOptions options_of_blends(const Parts *parts, const Menu *menu, double wells_per_part, double keys,
                                 Pairings *key_plan);

/* The simplest pairs: at most about so many `pairs`, unless even the lowest tiers make more, and at most so many
 * `look_ups`. */
void pairings_plan(Pairings *plan, const PairingOptions *options, double pairs, double look_ups);

/* A task's share of the pairing's blocks. */
BlockRange pairing_range(const Pairing *pairing, const Parts *parts, int task, int tasks);

#endif
