/* What is fixed before the first target: the tuning, the lanes, the tubes, and the grams of each to buy and use. */
#ifndef MIXPLAN_SCHEDULE_LANES_STATE_SETTING_H
#define MIXPLAN_SCHEDULE_LANES_STATE_SETTING_H

#include "schedule/common/job.h"
#include "schedule/common/tubes.h"
#include "schedule/lanes/state/frame.h"
#include "schedule/lanes/state/layout.h"
#include "schedule/lanes/tuning/tuning.h"

enum { MOST_ENDING = 24 };

/* Tubes are numbered here by their place among those in use. */
typedef struct {
    LanesTuning tuning;
    Span span;
    Layout layout;
    int tubes;
    int tube[TUBES_IN_USE]; /* the instance's number for each */
    Colour colour[TUBES_IN_USE];
    Colour centre;        /* their mean */
    int home[MOST_LANES]; /* the tube that a lane gets unless the look-ahead finds a better one */
    bool is_home[TUBES_IN_USE];
    bool guests; /* whether a lane may get any other */
    int ending;  /* the number of last targets that share out what is left */
    int tail; /* the number of last targets, those included, that should need the home tubes alone; 0 without guests */

    Colour *goal;    /* for each target, the nearest colour that the tubes can mix */
    double *outside; /* at [t]: the distances from the targets before t to their goals; t runs up to H */
    int grams[TUBES_IN_USE];
    double leftover[TUBES_IN_USE]; /* of those grams, what is never delivered */
    bool exact;                    /* there is no leftover, so the last target takes everything */
    double *course; /* at [t * tubes + k]: grams of tube k meant for targets t and later; t runs up to H */
} LaneSetting;

/* Forecasts of the error start from this many moves a target. */
enum { REFERENCE_MOVES = 8 };

#endif
