/* Lets a model of the role `purchases` choose the grams: solves it, tries its answer on the single targets, and solves
 * it again with a cut while they cannot use that. */
#ifndef MIXPLAN_LP_PURCHASES_MILP_H
#define MIXPLAN_LP_PURCHASES_MILP_H

#include "lp/purchases/demand.h"

/* `chosen` comes in as the rounded natural use. That stays if the model only advises and finds nothing better, or if
 * the work is stopped before any answer. */
Status purchases_choose(const Model *model, Demand *demand, Offer *chosen, Arena *arena, Error *error);

#endif
