/* Mixes each target in the hub, and keeps account of what every lane has still to give. */
#ifndef MIXPLAN_SCHEDULE_DIRECT_MIXING_H
#define MIXPLAN_SCHEDULE_DIRECT_MIXING_H

#include "schedule/direct/comb.h"
#include "schedule/direct/recipes.h"

/* What one tube's lane has still to do. */
typedef struct {
    int quota;     /* grams to buy */
    int draws;     /* to give */
    double needed; /* grams that the recipes to come ask for, and those that are to be left over */
    double leftover;
} LaneAccount;

typedef struct {
    Builder *builder;
    DirectTuning tuning;
    DirectRecipes recipes;
    Comb comb;
    LaneAccount account[TUBES_IN_USE];
    double price; /* the error that one move is worth; feedback holds it where the moves just last */
    double usual_error;
} DirectRun;

/* Starts the builder's plan, for a run whose recipes and purchases are settled. */
void direct_start_mixing(DirectRun *run);

/* Leaves the next target in the hub. `visits` is the work for listing a lane's draws. Returns false if the paint or the
 * operations have run out. */
bool direct_mix(DirectRun *run, double visits);

#endif
