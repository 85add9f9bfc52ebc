/* The roles `grams` and `cluster`: whole grams to add to one well, and which coming targets share them. */
#ifndef MIXPLAN_LP_ROLES_GRAMS_H
#define MIXPLAN_LP_ROLES_GRAMS_H

#include "lp/glpk/solver.h"
#include "problem/instance.h"

enum { MOST_TOTAL = 15, MOST_NEAR = 3 };

/* What is asked of the model. */
typedef struct {
    const Instance *instance;
    bool shortlist[MIXPLAN_MAX_TUBES];
    Colour target, stock;
    int stock_grams, capacity;
    unsigned totals; /* bit g: g grams may be added. Each must fit the well and leave a gram to deliver. */
    double gram_price;

    /* For `cluster` alone. */
    int near_count, near[MOST_NEAR]; /* numbers of targets */
    double worth[MOST_NEAR];         /* points */
} TopUp;

typedef struct {
    bool found; /* false if the solve was stopped, or a built-in model reached its limits first */
    int grams[MIXPLAN_MAX_TUBES], total;
    bool shares[MOST_NEAR];
} TopUpAnswer;

static inline bool top_up_totals_fit(const TopUp *top_up) {
    if (!top_up->totals) return false;
    int least = __builtin_ctz(top_up->totals), most = 31 - __builtin_clz(top_up->totals);
    return top_up->stock_grams + least >= 1 && top_up->stock_grams + most <= top_up->capacity && most <= MOST_TOTAL;
}

/* Adds to the shortlist, until it has `size` tubes, those that mix `wanted` and then those nearest to it. */
void top_up_shortlist(TopUp *top_up, Colour wanted, int size);

/* Lists the targets after `due`, up to `horizon` of them, that lie nearest to it and within `reach`. Skips those marked
 * in `taken`, which has an entry for each target. The caller then sets their worth. */
void top_up_list_near(TopUp *top_up, int due, int horizon, double reach, const bool *taken);

/* Solves a model of either role. Grams that are not whole are rounded to the nearest of the totals. */
Status top_up_solve(const Model *model, const TopUp *top_up, const LpLimits *limits, TopUpAnswer *batch, Error *error);

/* The colour in the well once the batch is added. */
Colour top_up_colour(const TopUp *top_up, const TopUpAnswer *batch);

#endif
