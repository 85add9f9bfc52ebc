/* The best ways found so far to serve the present target: which palette of the beam plays which recipe. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BROOD_H
#define MIXPLAN_SCHEDULE_FOREST_BROOD_H

#include "schedule/forest/search.h"

/* A palette of the beam. */
typedef struct {
    Forest *forest;
    Tally tally;
    double rank;
    double correction; /* the part of the rank that the tally does not show */
    int mark;          /* in the trail */
} Member;

/* A child is a Pick with these items. Its value is its rank less that of the beam's best. */
enum { CHILD_PARENT, CHILD_SCRIPT };

typedef struct {
    Shortlist children;
    Script *scripts;
    int script_count, most_scripts;
    double least_error; /* of the best child's recipe, from the aim */
    float least_value;
    Shortlist queue;
    Pick *first_offers; /* one for each finding, on their way to the queue */
    uint64_t *seen;     /* a hash set of the children's errors */
    size_t seen_mask, seen_count;
    double work;
} Brood;

/* A failure shows in the arena. */
void brood_init(Brood *brood, Arena *arena, int most_children, int most_matches);

/* Starts on a new target. */
void brood_clear(Brood *brood, int children);

/* Tries the search's findings on the palettes that can play them. The surveyed palettes are `members[first]` and those
 * after it. Uses up the findings' holders. */
void brood_adopt(Brood *brood, Search *search, const Member *members, int first);

#endif
