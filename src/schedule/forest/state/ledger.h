/* A palette's accounts: the error, operations and grams that it has spent, and what it may still spend. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_LEDGER_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_LEDGER_H

#include "base/maths.h"
#include "schedule/forest/state/setting.h"

#include <assert.h>
#include <stdbool.h>

typedef struct {
    double error;
    Colour gap; /* once planned: what the targets left ask for, less the stock and the planned purchases */
    int targets_left, operations_left, purchases_left;
    int spare; /* grams that may be left over at the end */
    int wells;
    bool fractional;          /* a well was cut, so the last grams may have to be gathered from everywhere */
    bool planned;             /* `to_buy` binds, and sums to `purchases_left` */
    bool provisional;         /* a later plan will replace it, so its gap need not be made up */
    int to_buy[TUBES_IN_USE]; /* until planned, minus the grams bought */
} ForestLedger;

/* Grams on the palette. */
static inline int ledger_stock(const ForestLedger *ledger) {
    return ledger->targets_left + ledger->spare - ledger->purchases_left;
}

/* The merges that make sure of a whole gram for the last target. The palette then holds 1 + `spare` grams, so with no
 * more wells than that, one of them has a gram. */
static inline int ledger_gathering(const ForestLedger *ledger) { return max_int(ledger->wells - 1 - ledger->spare, 0); }

/* Operations beyond those that finish the plan whatever happens: deliveries, purchases, and the gathering. While this
 * is not negative, `forest_serve_plainly` reaches the end. */
static inline int ledger_free_operations(const ForestLedger *ledger) {
    int gathering = ledger->fractional ? ledger_gathering(ledger) : 0;
    return ledger->operations_left - ledger->targets_left - ledger->purchases_left - gathering;
}

/* Each cut takes one toggle now, and one to gather its piece. */
static inline int ledger_cuts_left(const ForestLedger *ledger) {
    return (ledger->operations_left - ledger->targets_left - ledger->purchases_left - ledger_gathering(ledger)) / 2;
}

static inline bool ledger_may_buy(const ForestLedger *ledger, int tube) {
    return ledger->purchases_left > 0 && (!ledger->planned || ledger->to_buy[tube] > 0);
}

static inline void ledger_buy(ForestLedger *ledger, int tube) {
    assert(ledger_may_buy(ledger, tube));
    ledger->operations_left--;
    ledger->purchases_left--;
    ledger->to_buy[tube]--;
}

static inline void ledger_toggle(ForestLedger *ledger, int cuts, int merges) {
    ledger->operations_left -= cuts + merges;
    ledger->wells += cuts - merges;
    ledger->fractional |= cuts > 0;
}

/* `miss` is the delivered colour less the target. */
static inline void ledger_deliver(ForestLedger *ledger, Colour miss) {
    ledger->operations_left--;
    ledger->targets_left--;
    ledger->error += colour_norm(miss);
    ledger->gap = colour_add(ledger->gap, miss);
}

/* Changes the planned purchases as they changed from `before` to `after` on another palette. Returns false if this one
 * has bought more of a tube than they allow, or lacks the operations. */
static inline bool ledger_follow_plan(ForestLedger *ledger, const ForestLedger *before, const ForestLedger *after) {
    bool possible = true;
    for (int k = 0; k < TUBES_IN_USE; k++) {
        ledger->to_buy[k] += after->to_buy[k] - before->to_buy[k];
        possible &= ledger->to_buy[k] >= 0;
    }
    ledger->purchases_left += after->purchases_left - before->purchases_left;
    ledger->gap = colour_add(ledger->gap, colour_sub(after->gap, before->gap));
    ledger->spare = after->spare;
    ledger->planned = after->planned;
    ledger->provisional = after->provisional;
    return possible && ledger_free_operations(ledger) >= 0;
}

/* The index of the next target. */
static inline int ledger_turn(const ForestLedger *ledger, const Setting *setting) {
    return setting->instance->target_count - ledger->targets_left;
}

/* Paint is conserved, so with nothing spare the errors still to come must add up to the gap. */
static inline Colour ledger_binding_gap(const ForestLedger *ledger) {
    return ledger->planned && !ledger->provisional && !ledger->spare ? ledger->gap : (Colour){0, 0, 0};
}

#endif
