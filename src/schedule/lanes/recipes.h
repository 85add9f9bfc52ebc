/* Turns the look-ahead's openings into recipes, through the `weights` model, and has them metered. */
#ifndef MIXPLAN_SCHEDULE_LANES_RECIPES_H
#define MIXPLAN_SCHEDULE_LANES_RECIPES_H

#include "schedule/lanes/lookahead.h"

/* The draws for the next target, and the chain whose adds come before them. */
typedef struct {
    Metered metered;
    int chain;
} Choice;

Status recipes_choose(const Lookahead *lookahead, const Ledger *ledger, Meter *meter, const MeterBudget *budget,
                      Choice *choice, Error *error);

#endif
