/* What one thread has found in a round of the join: its best matches, and counts of its work. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MEETING_H
#define MIXPLAN_SCHEDULE_FOREST_MEETING_H

#include "schedule/forest/cells.h"
#include "schedule/forest/recipe.h"

#include <stdatomic.h>

#define ALMOST_A_GRAM (1 - 1e-6f)

/* What a thread tells the others of its matches. Once each has its share of the best, all can be as strict as the
 * least lucky. That spares work, and changes no result. */
typedef struct {
    _Alignas(64) _Atomic float share_bound;
    _Atomic float least;
} Standing;

/* What all threads share during one round. */
typedef struct {
    const Menu *menu;
    const Parts *parts;
    const Sieve *sieve;
    float bound; /* no match at or above this estimate is wanted */
    float reach; /* nor one that trails the best by more than this */
    const Standing *standings;
    int workers;
    /* A task stops after so many entries or meetings: a pitch that proves too coarse must not take for ever. */
    int64_t most_entries, most_meetings;
} MeetingRules;

/* These depend only on the look-ups, never on the matches that a thread happens to hold. */
typedef struct {
    int64_t stems;                   /* parts whose neighbours were found */
    int64_t queries, look_ups, hits; /* points; those with each shift; those that passed the filters */
    int64_t entries, meetings;       /* read after a hit; those in the look-up's own cell */
    int64_t aligned;                 /* pairs of blends whose sizes were tried */
} MeetingCounts;

typedef struct {
    const MeetingRules *rules;
    Shortlist matches; /* by estimate: handicap, error and prices */
    MeetingCounts counts;
    Shortlist share; /* the best of those, if there are other threads */
    Standing *standing;
    float outer_bound, bound, least; /* of the estimates; the first is what the rules and the other threads allow */
} Meeting;

/* A failure shows in the arena. */
void meeting_init(Meeting *meeting, Arena *arena, int most_matches);

/* Starts a round, in which all workers together look for so many matches. */
void meeting_clear(Meeting *meeting, int matches, Standing *standing, int workers);

/* Starts a task: the counts return to zero, and the matches stay. */
void meeting_begin(Meeting *meeting, const MeetingRules *rules);

static inline bool counts_are_bearable(const MeetingCounts *counts, const MeetingRules *rules) {
    return counts->entries < rules->most_entries && counts->meetings < rules->most_meetings;
}

static inline bool meeting_is_patient(const Meeting *meeting) {
    return counts_are_bearable(&meeting->counts, meeting->rules);
}

/* Keeps the match if it is among the best that some palette may be able to play; its pieces are found only once it is
 * wanted. Its value comes without a handicap. */
void meeting_offer(Meeting *meeting, Pick match);

/* Ends a task, and updates the standing. */
void meeting_end(Meeting *meeting);

#endif
