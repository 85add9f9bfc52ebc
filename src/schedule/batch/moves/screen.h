/* The greedy choice of a move for one target, by trying the listed additions at each site. */
#ifndef MIXPLAN_SCHEDULE_BATCH_MOVES_SCREEN_H
#define MIXPLAN_SCHEDULE_BATCH_MOVES_SCREEN_H

#include "schedule/batch/moves/move.h"

/* What the coming targets want of each well. */
typedef struct {
    double points[MOST_WELLS]; /* that they lose if the well is used now */
    int grams[MOST_WELLS];     /* that are kept for them; taking a gram beyond those, as it is, loses nothing */
} WellClaims;

typedef struct {
    BatchMove move;
    double cost; /* points: its error, its overhead and the claims that it breaks */
} ScreenedMove;

/* Looks at every single well, and at every `stride`-th larger site. There always is a move. */
ScreenedMove screen_best_move(const MoveRules *rules, const BatchState *state, const WellClaims *claims, int target,
                              int stride);

#endif
