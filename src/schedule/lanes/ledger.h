/* Carries out adds and deliveries, and keeps account of the grams and the operations that are left. */
#ifndef MIXPLAN_SCHEDULE_LANES_LEDGER_H
#define MIXPLAN_SCHEDULE_LANES_LEDGER_H

#include "schedule/lanes/pouring.h"
#include "schedule/lanes/supply.h"

typedef struct {
    const Supply *supply;
    Pourer pourer;
    int target;                        /* the next to deliver */
    int quota[MAX_HELD];               /* grams of each tube still to buy */
    double blend[MAX_LANES][MAX_HELD]; /* each tube's share of each lane, taint aside */
    Colour goals_left;                 /* their sum */
    Colour shift;                      /* from each goal left to its aim */
    double last_error;                 /* from the last target delivered to its aim */
    bool exhausted; /* something was left undone, as it would have taken the operations that a plain finish needs */
} Ledger;

/* Starts the builder's plan. */
void ledger_start(Ledger *ledger, const Supply *supply, Builder *builder);

static inline const Stock *ledger_stock(const Ledger *ledger) { return &ledger->pourer.stock; }
static inline int ledger_targets_left(const Ledger *ledger) { return builder_targets_left(ledger->pourer.builder); }

/* The colour to mix for the target that comes `ahead` after the next. */
Colour ledger_aim(const Ledger *ledger, int ahead);

/* The grams of a tube, bought or not, that are left beyond what the targets left are meant to use. */
double ledger_unused(const Ledger *ledger, int tube);

static inline Colour ledger_mean_goal(const Ledger *ledger) {
    return colour_scale(1.0 / ledger_targets_left(ledger), ledger->goals_left);
}

/* The moves that are free for the targets left, once all other operations are set aside. */
double ledger_spare_moves(const Ledger *ledger);

void ledger_add(Ledger *ledger, int lane, int tube);

/* Delivers the next target from one draw a lane. If `draws` is NULL or they give too little, the hub gets a whole gram
 * of a tube. */
void ledger_deliver(Ledger *ledger, const Draw *draws);

#endif
