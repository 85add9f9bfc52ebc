/* A palette's accounts: the error, operations and grams that it has spent, and what it may still spend. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_LEDGER_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_LEDGER_H

#include "schedule/forest/state/setting.h"

#include <assert.h>
#include <stdbool.h>

typedef struct {
    double error;
    Colour gap; /* once planned: what the targets left ask for, less the stock and the planned purchases */
    int targets_left, operations_left, purchases_left;
    int spare; /* grams that may be left over at the end */
    int wells;
    bool fractional;  /* a well was cut, so the last grams may have to be gathered from everywhere */
    bool planned;     /* `to_buy` binds, and sums to `purchases_left` */
    bool provisional; /* a later plan will replace it, so its gap need not be made up */
    int to_buy[TUBES_IN_USE];
} ForestLedger;

/* Grams on the palette. */
static inline int ledger_stock(const ForestLedger *ledger) {
    return ledger->targets_left + ledger->spare - ledger->purchases_left;
}

/* Operations beyond those that finish the plan whatever happens: deliveries, purchases, and the merges that gather all
 * paint. While this is not negative, `forest_serve_plainly` reaches the end. */
static inline int ledger_free_operations(const ForestLedger *ledger) {
    int gathering = ledger->fractional ? ledger->wells - 1 : 0;
    return ledger->operations_left - ledger->targets_left - ledger->purchases_left - gathering;
}

/* Each cut takes one toggle now, and one to gather its piece. */
static inline int ledger_cuts_left(const ForestLedger *ledger) {
    return (ledger->operations_left - ledger->targets_left - ledger->purchases_left - ledger->wells + 1) / 2;
}

static inline bool ledger_may_buy(const ForestLedger *ledger, int tube) {
    return ledger->purchases_left > 0 && (!ledger->planned || ledger->to_buy[tube] > 0);
}

static inline void ledger_buy(ForestLedger *ledger, int tube) {
    assert(ledger_may_buy(ledger, tube));
    ledger->operations_left--;
    ledger->purchases_left--;
    ledger->to_buy[tube] -= ledger->planned;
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

/* The index of the next target. */
static inline int ledger_turn(const ForestLedger *ledger, const Setting *setting) {
    return setting->instance->target_count - ledger->targets_left;
}

/* Paint is conserved, so with nothing spare the errors still to come must add up to the gap. */
static inline Colour ledger_binding_gap(const ForestLedger *ledger) {
    return ledger->planned && !ledger->provisional && !ledger->spare ? ledger->gap : (Colour){0, 0, 0};
}

#endif
