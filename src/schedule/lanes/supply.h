/* What is settled before the first target: the lanes, the tubes in use, and the grams of each to buy. */
#ifndef MIXPLAN_SCHEDULE_LANES_SUPPLY_H
#define MIXPLAN_SCHEDULE_LANES_SUPPLY_H

#include "base/arena.h"
#include "schedule/common/job.h"
#include "schedule/lanes/frame.h"
#include "schedule/lanes/layout.h"

enum { MAX_HELD = 24, MAX_ENDING = 24 };

/* Tubes are numbered here by their place among those held. */
typedef struct {
    Span span;
    Layout layout;
    int held;
    int tube[MAX_HELD]; /* the instance's number for each */
    Colour colour[MAX_HELD];
    Colour centre;       /* their mean */
    int home[MAX_LANES]; /* the tube that a lane gets unless the look-ahead finds a better one */
    bool is_home[MAX_HELD];
    bool guests; /* whether a lane may get any other */
    int ending;  /* the number of last targets that share out what is left */

    Colour *goal; /* for each target, the nearest colour that the tubes can mix */
    int grams[MAX_HELD];
    double leftover[MAX_HELD]; /* of those grams, what is never delivered */
    bool exact;                /* there is no leftover, so the last target takes everything */
    double *planned;           /* at [t * held + k]: grams of tube k meant for targets t and later; t runs up to H */
} Supply;

/* The instance must fit; see lanes_fit. */
Status supply_plan(const Job *job, Arena *arena, Supply *supply, Error *error);

#endif
