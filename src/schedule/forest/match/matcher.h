/* One thread's best matches in a round of the join, the bound that a new match must beat, and counts of its work. A
 * match is two sides whose deviations nearly cancel; a collision is any two that share a bin. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_MATCHER_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_MATCHER_H

#include "schedule/forest/match/fractions.h"
#include "schedule/forest/match/part_grid.h"
#include "schedule/forest/recipe/recipe.h"

#include <stdatomic.h>

#define ALMOST_A_GRAM (1 - 1e-6f)

/* What a thread tells the others of its matches. Once each has its share of the best, all can be as strict as the
 * least lucky. That spares work, and changes no result. */
typedef struct {
    _Alignas(
        64) _Atomic float share_bound; /* the worst estimate in its share of the best; INFINITY until that is full */
    _Atomic float least;               /* its best estimate */
} SharedBounds;

/* What all threads share during one round. */
typedef struct {
    const Menu *menu;
    const Parts *parts;
    const Kernel *kernel;
    const FractionTable *fractions;
    float bound; /* no match at or above this estimate is wanted */
    float reach; /* nor one that trails the best by more than this */
    const SharedBounds *all_bounds;
    int workers;
    /* A task stops after so many entries or collisions: a pitch that proves too coarse must not take for ever. */
    int64_t most_entries, most_collisions;
    int64_t most_verniers; /* with a pivot, a task searches for them no more often */
    float vernier_angle;   /* two blends get verniers only if their directions meet within this */
} RoundRules;

/* These depend only on the look-ups, never on the matches that a thread happens to hold. */
typedef struct {
    int64_t bases;                      /* parts whose neighbours were found */
    int64_t points, look_ups, hits;     /* points; those with each shift; those that passed the filters */
    int64_t entries, collisions;        /* read after a hit; those in the look-up's own bin */
    int64_t sized_pairs;                /* pairs of blends whose sizes were tried */
    int64_t vernier_pairs;              /* those that were tried with verniers too */
    int64_t vernier_mixtures, verniers; /* first mixtures that were tried for those, and verniers that were found */
} JoinCounts;

typedef struct {
    const RoundRules *rules;
    TopK matches; /* by estimate: handicap, error and prices */
    JoinCounts counts;
    TopK share; /* the best of those, if there are other threads */
    SharedBounds *shared_bounds;
    float outer_bound, bound, least; /* of the estimates; the first is what the rules and the other threads allow */
} Matcher;

/* A failure shows in the arena. */
void matcher_init(Matcher *matcher, Arena *arena, int most_matches);

/* Starts a round, in which all workers together look for so many matches. */
void matcher_clear(Matcher *matcher, int matches, SharedBounds *shared_bounds, int workers);

/* Starts a task: the counts return to zero, and the matches stay. */
void matcher_begin(Matcher *matcher, const RoundRules *rules);

static inline bool counts_are_within_limits(const JoinCounts *counts, const RoundRules *rules) {
    return counts->entries < rules->most_entries && counts->collisions < rules->most_collisions;
}

static inline bool matcher_may_go_on(const Matcher *matcher) {
    return counts_are_within_limits(&matcher->counts, matcher->rules);
}

/* Keeps the match if it is among the best that some palette may be able to play; its pieces are found only once it is
 * wanted. Its value comes without a handicap. */
void matcher_offer(Matcher *matcher, Ranked match);

/* Ends a task, and updates the shared bounds. */
void matcher_end(Matcher *matcher);

#endif
