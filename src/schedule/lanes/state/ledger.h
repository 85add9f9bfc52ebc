/* Carries out adds and deliveries, and keeps account of the grams and the operations that are left. */
#ifndef MIXPLAN_SCHEDULE_LANES_STATE_LEDGER_H
#define MIXPLAN_SCHEDULE_LANES_STATE_LEDGER_H

#include "schedule/lanes/state/pouring.h"
#include "schedule/lanes/state/setting.h"

typedef struct {
    const LaneSetting *setting;
    Pourer pourer;
    int target;                              /* the next to deliver */
    int quota[TUBES_IN_USE];                 /* grams of each tube still to buy */
    double makeup[MOST_LANES][TUBES_IN_USE]; /* each tube's share of each lane, taint aside */
    Colour goals_left;                       /* their sum */
    Colour shift;                            /* from each goal left to its aim */
    double last_error;                       /* from the last target delivered to its aim */
    bool exhausted; /* something was left undone, as it would have taken the operations that a plain finish needs */
} LaneLedger;

/* Starts the builder's plan. */
void ledger_start(LaneLedger *ledger, const LaneSetting *setting, Builder *builder);

/* Repeats an operation of an earlier plan, whose purchases are among the setting's. After the last, call
 * `ledger_resume`. */
void ledger_replay(LaneLedger *ledger, Operation operation);
void ledger_resume(LaneLedger *ledger);

static inline const Stock *ledger_stock(const LaneLedger *ledger) { return &ledger->pourer.stock; }
static inline int ledger_targets_left(const LaneLedger *ledger) { return builder_targets_left(ledger->pourer.builder); }

/* The colour to mix for the target that comes `ahead` after the next. */
Colour ledger_aim(const LaneLedger *ledger, int ahead);

/* The grams of a tube, bought or not, that are left beyond what the targets left are meant to use. */
double ledger_unused(const LaneLedger *ledger, int tube);

static inline Colour ledger_mean_goal(const LaneLedger *ledger) {
    return colour_scale(1.0 / ledger_targets_left(ledger), ledger->goals_left);
}

/* The moves that are free for the targets left, once all other operations are set aside. */
double ledger_spare_moves(const LaneLedger *ledger);

void ledger_add(LaneLedger *ledger, int lane, int tube);

/* Delivers the next target from one draw a lane. If `draws` is NULL or they give too little, the hub gets a whole gram
 * of a tube. */
void ledger_deliver(LaneLedger *ledger, const Draw *draws);

#endif
