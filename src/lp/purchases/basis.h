/* Writes whole grams as origin + basis * steps, with a basis that suits branch and bound (Aardal, Hurkens and Lenstra's
 * reformulation). Moving one gram changes the gap by thousands of points, so branching on grams prunes nothing. A move
 * of the reduced basis shifts many grams, and changes the gap about as much as the best purchases miss by. */
#ifndef MIXPLAN_LP_PURCHASES_BASIS_H
#define MIXPLAN_LP_PURCHASES_BASIS_H

#include "lp/lattice/lattice.h"
#include "lp/purchases/demand.h"

typedef struct {
    double origin[MIXPLAN_MAX_TUBES]; /* whole grams, which may be negative or unusable; it keeps the steps small */
    int moves;
    double grams[LATTICE_TUBES * MIXPLAN_MAX_TUBES]; /* [move][tube], whole; each move has sum 0, the shortest first */
} PurchaseBasis;

/* For purchases of `total` grams. Each step of `coarser` gives shorter moves, which close the gap less finely. */
void basis_reduce(const Demand *demand, int total, int coarser, PurchaseBasis *basis);

#endif
