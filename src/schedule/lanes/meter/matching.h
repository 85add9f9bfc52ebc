/* Picks one portion from each of four lists so that their deviations cancel.
 *
 * It meets in the middle: sums from lists 0 and 1 go into a 3-D hash grid, and sums from lists 2 and 3 look
 * for their negatives there. A list's deviations lie close to one line, so two lists' sums lie close to one
 * plane, and only the pairs near the other side's plane are formed at all. */
#ifndef MIXPLAN_SCHEDULE_LANES_METER_MATCHING_H
#define MIXPLAN_SCHEDULE_LANES_METER_MATCHING_H

#include <stdbool.h>

#include "base/arena.h"
#include "schedule/lanes/state/stock.h"
#include "schedule/lanes/tuning/tuning.h"

enum { MOST_PORTIONS = 4096 };

typedef struct {
    Colour deviation; /* grams * (colour - aim) */
    double grams;
    double penalty; /* in units of error; not negative */
} LanePortion;

typedef struct {
    const LanePortion *list[CORNERS];
    int count[CORNERS];   /* 1 to MOST_PORTIONS */
    Colour line[CORNERS]; /* the direction along which each list's deviations mostly vary */
    double least_grams, most_grams;
    double radius; /* of the errors sought. Larger errors are found with falling probability. */
    long pairs;    /* the most pairs to form on either side */
} MatchQuery;

typedef struct {
    int pick[CORNERS];
    double error; /* |sum of deviations| / sum of grams */
    double cost;  /* the error and the penalties */
    long work;    /* in pairs visited, or their equal in time */
} LaneMatch;

typedef struct LaneMatcher LaneMatcher;

/* Scratch space for one thread. NULL if memory runs out. */
LaneMatcher *lane_matcher_create(Arena *arena, const LanesTuning *tuning);

/* Looks for a match that costs less than match->cost, and says whether it found one. Adds to match->work. */
bool lane_matcher_run(LaneMatcher *matcher, const MatchQuery *query, LaneMatch *match);

#endif
