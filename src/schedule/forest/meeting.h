/* What one thread has found in a round of the join: its best matches, and counts of its work. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MEETING_H
#define MIXPLAN_SCHEDULE_FOREST_MEETING_H

#include "schedule/forest/cells.h"
#include "schedule/forest/recipe.h"

#define ALMOST_A_GRAM (1 - 1e-6f)

/* What all threads share during one round. */
typedef struct {
    const Menu *menu;
    const Parts *parts;
    const Sieve *sieve;
    float bound; /* no match at or above this estimate is wanted */
    float reach; /* nor one that trails the best by more than this */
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
    float bound, least; /* of the estimates */
} Meeting;

/* Starts a task: the counts return to zero, and the matches stay. */
void meeting_begin(Meeting *meeting, const MeetingRules *rules);

static inline bool counts_are_bearable(const MeetingCounts *counts, const MeetingRules *rules) {
    return counts->entries < rules->most_entries && counts->meetings < rules->most_meetings;
}

static inline bool meeting_is_patient(const Meeting *meeting) {
    return counts_are_bearable(&meeting->counts, meeting->rules);
}

/* Keeps the match if it is among the best that some palette can play. Its value comes without a handicap. Blends are
 * kept before their pieces are found. */
void meeting_offer(Meeting *meeting, Pick match);

#endif
