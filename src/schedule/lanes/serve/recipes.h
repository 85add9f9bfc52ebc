/* Chooses the draws for one target before the ending. Each of the look-ahead's openings gives a recipe, a user's
 * `weights` model weighs the best, and all are metered. If the result is poor, a rescue departs from the script. */
#ifndef MIXPLAN_SCHEDULE_LANES_SERVE_RECIPES_H
#define MIXPLAN_SCHEDULE_LANES_SERVE_RECIPES_H

#include "lp/roles/weights.h"
#include "schedule/lanes/lookahead/lookahead.h"

/* What lasts from one target to the next. */
typedef struct {
    Meter *meter;
    Weigher *weigher; /* over the lanes; NULL if the job does without the model */
    bool obeyed;      /* the model is a user's own */
} RecipeTools;

/* The draws for the next target, and the chain whose adds come before them. */
typedef struct {
    Metered metered;
    int chain;
} RecipeChoice;

/* Whatever this returns, the weigher must be closed. */
Status recipes_open(const Job *job, const LaneSetting *setting, Arena *arena, RecipeTools *tools, Error *error);

Status recipes_choose(const RecipeTools *tools, const Lookahead *lookahead, const LaneLedger *ledger,
                      const MeterBudget *budget, RecipeChoice *choice, Error *error);

#endif
