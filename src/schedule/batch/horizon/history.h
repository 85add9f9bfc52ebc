/* A history: the next few moves of some wells, for targets in rising order. Each move after the first uses a well that
 * the one before it has left. */
#ifndef MIXPLAN_SCHEDULE_BATCH_HORIZON_HISTORY_H
#define MIXPLAN_SCHEDULE_BATCH_HORIZON_HISTORY_H

#include "lp/roles/horizon.h"
#include "schedule/batch/moves/move.h"

_Static_assert(MOST_WELLS <= (int)HORIZON_WELLS && COLUMN_TARGETS * MOST_SITE_WELLS <= COLUMN_WELLS, "a history fits");

typedef struct {
    int target;
    BatchMove move;
} Service;

typedef struct {
    int count; /* 0 once it is used up or struck out */
    Service of[COLUMN_TARGETS];
} History;

/* Plays the history on the wells of `state`, and gives its column. */
HorizonColumn history_play(const History *history, const MoveRules *rules, BatchState *state);

/* Puts the column's wells back as they are in `before`. */
void history_undo(const HorizonColumn *column, const BatchState *before, BatchState *state);

bool same_service(const Service *a, const Service *b);

/* Takes a service that has been played off the history's front. False if it has made the history impossible. */
bool history_follow(History *history, const Service *played);

#endif
