/* What the remaining targets ask of the tubes, in the form that the model and its cuts work on. */
#ifndef MIXPLAN_LP_PURCHASES_DEMAND_H
#define MIXPLAN_LP_PURCHASES_DEMAND_H

#include "lp/purchases/problem.h"
#include "lp/purchases/sharing.h"
#include "lp/purchases/tuning.h"

enum { MOST_STOCKS = 12, MOST_SUPPLIES = MIXPLAN_MAX_TUBES + MOST_STOCKS };

typedef struct {
    const PurchaseProblem *problem;
    PurchasesTuning tuning;
    Groups takers; /* the targets, each moved into the hull; grouped only if there are many */
    Groups stock;
    int supplies;                  /* the tubes, then the stock's groups */
    Colour *colours;               /* of the supplies */
    Colour shortfall;              /* the sum of the takers, less the sum of the stock */
    double missing;                /* the targets' grams, less the stock's */
    int fewest;                    /* whole grams that cover `missing` */
    double radius;                 /* the tubes' root mean square distance from their mean */
    double natural[MOST_SUPPLIES]; /* grams that get used when nothing steers the targets */
    double
        leeway[MIXPLAN_MAX_TUBES]; /* the grams of steering that cost the recipes about as much entropy in each tube */
    double steering_price[MIXPLAN_MAX_TUBES]; /* points for each gram away from the natural use */
    bool rigid;                               /* the supplies are a tetrahedron, so each colour has only one recipe */
    Sharing unsteered;                        /* with unlimited tubes */
    Sharing trial;
} Demand;

/* Whole grams to buy, and what follows from them. */
typedef struct {
    int grams[MIXPLAN_MAX_TUBES];
    Colour gap;
    double cost; /* points for the extra grams, the gap, and any grams that no target can use */
} Offer;

/* Returns false if the arena has failed. */
bool demand_measure(Demand *demand, const PurchaseProblem *problem, Arena *arena);

/* The points that it would cost to steer every target's recipe. */
static inline double demand_steering_cost(const Demand *demand) {
    return demand->tuning.steering * (demand->problem->noise + demand->tuning.least_noise);
}

/* The entropy, in nats a target, that steering by this squared distance in leeways takes; to second order. */
double demand_strain(const Demand *demand, double squared);

/* The points that a gap of this length adds to the scheduler's own errors, which are mostly at right angles to it. */
double demand_gap_cost(const Demand *demand, double gap);

/* The natural use, rounded to `total` grams by largest remainders, and priced. */
Offer demand_round(const Demand *demand, int total);

/* Sets the offer's gap and cost from its grams. Gives the grams of each supply that get delivered, if `used` is not
 * NULL. */
void demand_price(const Demand *demand, Offer *offer, double *used);

/* Shares these grams of each supply among the takers, in `trial`. Returns the grams that none can use. */
double demand_share(Demand *demand, const double *used);

#endif
