/* Second chances. The look-ahead is a random search, and now and then leaves one target with more error than all the
 * others together. Going back a few targets and searching again nearly always avoids that. */
#ifndef MIXPLAN_SCHEDULE_LANES_SERVE_RETRIES_H
#define MIXPLAN_SCHEDULE_LANES_SERVE_RETRIES_H

#include "schedule/lanes/lookahead/lookahead.h"

typedef struct {
    BuilderMark builder;
    LaneLedger ledger;
    LanePace pace;
    LaneScript script;
    double seconds_left;
} Checkpoint;

/* Starts with the three pointers set and all else zero. */
typedef struct {
    LaneLedger *ledger;
    LanePace *pace;
    Lookahead *lookahead;
    Checkpoint saved[2]; /* taken in turn */
    int saves;
    int tries, failed_at; /* for the latest trouble, and the farthest target at which it showed */
    int replayed;         /* targets, in all */
} Retries;

/* Call before each target. */
void retries_note(Retries *retries);

/* Call after each target. Goes back if its error was far above `usual`, and there is work and time to spare. */
void retries_review(Retries *retries, double usual);

#endif
