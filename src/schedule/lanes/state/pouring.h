/* Turns adds and draws into operations on the palette. */
#ifndef MIXPLAN_SCHEDULE_LANES_STATE_POURING_H
#define MIXPLAN_SCHEDULE_LANES_STATE_POURING_H

#include "schedule/common/builder.h"
#include "schedule/common/draws.h"
#include "schedule/lanes/state/frame.h"
#include "schedule/lanes/state/layout.h"

typedef struct {
    Builder *builder;
    const Layout *layout;
    const Span *span;
    Stock stock; /* kept equal to what the builder's palette holds; an empty lane remembers its last colour */
} Pourer;

/* Starts the builder's plan with the layout's walls. `colours` has one for each empty lane. */
void pouring_start(Pourer *pourer, const Colour *colours);

/* Call after giving the builder operations in any other way. */
void pouring_read_stock(Pourer *pourer);

/* Adds a gram of one of the instance's tubes to a lane, as stock_add describes. Takes at most three operations. */
bool pouring_add(Pourer *pourer, int lane, int tube);

/* The operations that pouring_deliver takes. */
int pouring_operations(const Stock *stock, const Draw *draws);

/* Makes one draw from each lane, and delivers from the hub. Every cut comes before any release, so that all the draws
 * find the same paint in the hub. If the hub then holds too little, it is topped up from `spare_tube`. */
void pouring_deliver(Pourer *pourer, const Draw *draws, int spare_tube);

#endif
