/* Writes the data of the role `purchases`. docs/models.md lists it. */
#ifndef MIXPLAN_LP_PURCHASES_DESCRIBE_H
#define MIXPLAN_LP_PURCHASES_DESCRIBE_H

#include "lp/model/data.h"
#include "lp/purchases/basis.h"
#include "lp/purchases/cuts.h"

enum { MOST_OFFERS = 4 };

/* One problem for a model. */
typedef struct {
    int least_grams, most_grams;
    PurchaseBasis basis;
    PurchaseCuts cuts;
    int offer_count;
    Offer offers[MOST_OFFERS];
} PurchaseQuestion;

/* Returns false if the arena has failed, and has then written nothing. */
bool purchases_describe(const Demand *demand, const PurchaseQuestion *question, LpData *data, Arena *arena);

#endif
