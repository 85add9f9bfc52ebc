/* Searches the lattice of whole grams for purchases worth offering to the model. */
#ifndef MIXPLAN_LP_PURCHASES_OFFERS_H
#define MIXPLAN_LP_PURCHASES_OFFERS_H

#include "lp/purchases/demand.h"

enum { MOST_OFFERS = 4 };

/* Gives at least one offer, best first, and returns how many; or 0 if the arena has failed. */
int offers_find(Demand *demand, Offer offers[MOST_OFFERS], Arena *arena);

#endif
