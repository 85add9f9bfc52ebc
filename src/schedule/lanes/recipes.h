/* Turns the look-ahead's openings into recipes, through the `weights` model, and has them metered. */
#ifndef MIXPLAN_SCHEDULE_LANES_RECIPES_H
#define MIXPLAN_SCHEDULE_LANES_RECIPES_H

#include "lp/roles/weights.h"
#include "schedule/lanes/lookahead.h"

/* What lasts from one target to the next. */
typedef struct {
    Meter *meter;
    Weigher *weigher; /* over the lanes; NULL if the job does without the model */
    bool altered;     /* the model is a user's own */
} Tools;

/* The draws for the next target, and the chain whose adds come before them. */
typedef struct {
    Metered metered;
    int chain;
} Choice;

/* Whatever this returns, the weigher must be closed. */
Status recipes_open(const Job *job, const Supply *supply, Arena *arena, Tools *tools, Error *error);

Status recipes_choose(const Tools *tools, const Lookahead *lookahead, const Ledger *ledger, const MeterBudget *budget,
                      Choice *choice, Error *error);

#endif
