/* Chooses one draw from each of a recipe's lanes, so that the mixture has the recipe's colour and just over a gram. */
#ifndef MIXPLAN_SCHEDULE_DIRECT_CHOICE_H
#define MIXPLAN_SCHEDULE_DIRECT_CHOICE_H

#include "problem/palette.h"
#include "schedule/common/draws.h"
#include "schedule/common/tubes.h"
#include "schedule/direct/tuning.h"

#define SPECK 1e-12 /* grams */

typedef struct {
    int count;
    Lane lane[TUBES_IN_USE];     /* the coarsest first */
    double amount[TUBES_IN_USE]; /* grams wanted of each */
    Well hub;
    Colour aim;
    double price;      /* the error that one move is worth */
    double wall_price; /* the same, for judging where draws leave their walls; more if errors exceed it */
    int most_moves;    /* for each lane */
    double visits;     /* for listing one lane's draws */
} DrawOrder;

/* Gives a draw for each lane. Returns false if the lanes and the hub together hold less than a gram. */
bool direct_choose_draws(const DrawOrder *order, const DirectTuning *tuning, Draw *draws);

#endif
