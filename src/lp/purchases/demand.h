/* What the remaining targets ask of the tubes, in the form that the search and the model both work on. */
#ifndef MIXPLAN_LP_PURCHASES_DEMAND_H
#define MIXPLAN_LP_PURCHASES_DEMAND_H

#include "lp/purchases/purchases.h"
#include "lp/purchases/sharing.h"

enum { MOST_STOCKS = 12, MOST_SUPPLIES = MIXPLAN_MAX_TUBES + MOST_STOCKS };

typedef struct {
    const PurchaseProblem *problem;
    Groups takers; /* the targets, each moved into the hull; grouped only if there are many */
    Groups stock;
    int supplies;     /* the tubes, then the stock's groups */
    Colour *colours;  /* of the supplies */
    Colour shortfall; /* the sum of the takers, less the sum of the stock */
    double missing;   /* the targets' grams, less the stock's */
    int fewest;       /* whole grams that cover `missing` */
    double natural[MIXPLAN_MAX_TUBES];
    Sharing unsteered; /* with unlimited tubes */
    Sharing trial;
} Demand;

/* Whole grams to buy, and what follows from them. */
typedef struct {
    int grams[MIXPLAN_MAX_TUBES];
    Colour gap;
    double cost;     /* points for the extra grams, the gap, and any grams that no target can use */
    double estimate; /* the cost, with a guess at the price of steering */
} Offer;

/* Returns false if the arena has failed. */
bool demand_measure(Demand *demand, const PurchaseProblem *problem, Arena *arena);

/* The points that it would cost to steer every target's recipe. */
static inline double demand_steering_cost(const Demand *demand) { return 0.3 * (demand->problem->noise + 0.2); }

/* Sets the offer's gap and cost from its grams. Gives the grams of each supply that get delivered, if `used` is not
 * NULL. */
void demand_price(const Demand *demand, Offer *offer, double *used);

/* Shares these grams of each supply among the takers, in `trial`. Returns the grams that none can use. */
double demand_share(Demand *demand, const double *used);

#endif
