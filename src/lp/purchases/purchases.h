/* Plans how many whole grams of each tube to buy for the rest of a run. docs/purchases.md gives the method. */
#ifndef MIXPLAN_LP_PURCHASES_PURCHASES_H
#define MIXPLAN_LP_PURCHASES_PURCHASES_H

#include "lp/purchases/problem.h"

/* `model` plays the role `purchases`; with NULL, the natural use is rounded. If `shares` is not NULL it gets
 * `tube_count` numbers for each target: the most even recipes that together use the grams, to about 0.01 g. */
Status purchases_plan(const Model *model, const PurchaseProblem *problem, Purchases *purchases, double *shares,
                      Error *error);

#endif
