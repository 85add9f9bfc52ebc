/* Tries purchases on the single targets, and rules out those that they cannot use. The colours may add up to the
 * targets' sum, and yet a tube may be bought in an amount that no set of recipes holds. The duals of the failed sharing
 * then give a Benders cut. */
#ifndef MIXPLAN_LP_PURCHASES_CUTS_H
#define MIXPLAN_LP_PURCHASES_CUTS_H

#include "lp/purchases/demand.h"

enum { MOST_PURCHASE_CUTS = 60 };

/* Usable purchases keep the sum of price * (grams used - natural use) within `room`, for each cut. */
typedef struct {
    int count;
    double *prices; /* [cut][supply]; a cut's highest and lowest differ by 1, so that it measures grams */
    double room[MOST_PURCHASE_CUTS];
} PurchaseCuts;

/* Returns false if the arena has failed. */
bool purchase_cuts_start(PurchaseCuts *cuts, const Demand *demand, Arena *arena);

/* Returns the offer's grams that no target can use, once the reserve is set aside. Adds a cut if that tells more about
 * the offer than the known ones do. */
double purchase_cuts_try(PurchaseCuts *cuts, Demand *demand, Offer offer);

#endif
