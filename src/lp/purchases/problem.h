/* What the role `purchases` is asked, and what it answers. */
#ifndef MIXPLAN_LP_PURCHASES_PROBLEM_H
#define MIXPLAN_LP_PURCHASES_PROBLEM_H

#include "base/control.h"
#include "base/tuning.h"
#include "lp/model/model.h"
#include "problem/colour.h"

typedef struct {
    const Colour *tubes; /* those that may be bought */
    int tube_count;
    const Colour *targets; /* those still to be served; at least one */
    int target_count;
    const Colour *stock; /* paint that is already on the palette */
    const double *stock_grams;
    int stock_count;

    double gram_cost;            /* D */
    int least_extra, most_extra; /* grams beyond the fewest that serve all targets */

    /* The points that the scheduler expects its own errors to cost over these targets. They hide part of a gap, and
     * they grow when recipes must be steered, so more noise gives purchases closer to the natural use. */
    double noise;
    double reserve; /* from 0 to below 1: the share of the room for steering that must stay unused */
    double effort;  /* 1 looks at up to 2,000 targets one by one; less groups them, and allows fewer nodes */
    const Control *control;
    const int *fixed;           /* if not NULL, the grams of each tube are these, and only the sharing is left to do */
    const Overrides *overrides; /* of tuned numbers; may be NULL */
} PurchaseProblem;

/* Arrays follow the problem's tubes. */
typedef struct {
    int grams[MIXPLAN_MAX_TUBES];
    int extra;                          /* as in the problem */
    double leftover[MIXPLAN_MAX_TUBES]; /* the part of `grams` that is never delivered */
    double natural[MIXPLAN_MAX_TUBES];  /* what the targets would use if nothing steered them */
    Colour gap;  /* the sum of what is delivered, less the sum of the targets, each moved into the hull first */
    double cost; /* points for the extra grams and the gap */
} Purchases;

#endif
