/* What happens when a query lands among a table's entries: the pairs that cancel become matches, and those that nearly
 * do look for a touch-up. Each thread has a Meeting of its own. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MEETING_H
#define MIXPLAN_SCHEDULE_FOREST_MEETING_H

#include "schedule/forest/cells.h"
#include "schedule/forest/recipe.h"

enum { MOST_MET_KEYS = 256 };

/* What all threads share during one round. */
typedef struct {
    const Menu *menu;
    const Parts *parts;
    const Sieve *sieve;
    const CellTable *touch_ups; /* tiny parts that take up what a pair leaves; may be NULL */
    float cheapest_touch_up;
    float bound; /* no match at or above this estimate is wanted */
    float reach; /* nor one that trails the best by more than this */
} MeetingRules;

/* These depend only on the look-ups, never on the matches that a thread happens to hold. */
typedef struct {
    int64_t queries, look_ups, hits; /* points; their variants; those that passed the filters */
    int64_t stems, linked;           /* parts that asked with a link, and their look-ups */
    int64_t pairs, keys;             /* entries read after a hit; keys followed to their parts */
    int64_t meetings, unfinished;    /* pairs in one cell; those that looked for a touch-up */
} MeetingCounts;

/* A mixture so far, waiting to be looked up. */
typedef struct {
    Portion portion;
    float price;
    uint32_t halo, holders;
    uint32_t names[2], extras;
} Query;

typedef struct {
    const MeetingRules *rules;
    Shortlist matches; /* by estimate: handicap, error and prices */
    MeetingCounts counts;
    int64_t patience;            /* pairs that may be read; a pitch that proves too coarse must not take for ever */
    float bound, least;          /* of the estimates */
    Part met[MOST_MET_KEYS + 4]; /* made from keys */
    Points pairs;
    Query pair_query[SIEVE_POINTS];
} Meeting;

/* Starts a task: the counts return to zero, and the matches stay. */
void meeting_begin(Meeting *meeting, const MeetingRules *rules, int64_t patience);

static inline bool meeting_is_patient(const Meeting *meeting) { return meeting->counts.pairs < meeting->patience; }

/* Compares the query with the entries of the bucket that it hit. */
void meeting_hold(Meeting *meeting, const Query *query, const CellTable *table, Hit hit);

/* Ends a task. */
void meeting_finish(Meeting *meeting);

static inline void points_put(Points *points, int index, Portion at) {
    for (int axis = 0; axis < 3; axis++) points->at[axis][index] = at[axis];
}

#endif
