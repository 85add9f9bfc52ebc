/* Cuts from the dual of the per-target LP. They rule out purchases whose colours add up, but which no sharing among
 * the single targets can use. */
#ifndef MIXPLAN_LP_BOUND_CUTS_H
#define MIXPLAN_LP_BOUND_CUTS_H

#include "lp/bound/tuning.h"
#include "problem/colour.h"

/* Beyond four, each tube adds a dimension to the usable purchases, and the search for cuts works in three. */
enum { CUT_TUBES = 7, MOST_CUTS = 256, MOST_EXTREMES = 512 };

/* Any plan that has these grams to share makes errors of at least `worth` - sum of price * grams. */
typedef struct {
    double price[CUT_TUBES], worth;
} BoundCut;

typedef struct {
    const BoundTuning *tuning;
    const Colour *tubes, *targets;
    int tube_count, target_count;
    int spare[3], spare_count;      /* the tubes outside a largest tetrahedron; none if cuts do not apply */
    Colour extremes[MOST_EXTREMES]; /* grams of the spare tubes in sharings that are known to be exact */
    int extreme_count;
    BoundCut cuts[MOST_CUTS];
    int cut_count;
} BoundCuts;

void cuts_start(BoundCuts *cuts, const BoundTuning *tuning, const Colour *tubes, int tube_count, const Colour *targets,
                int target_count);

/* A lower bound on the sum of errors with these grams of each tube. Looks for a new cut unless the known ones reach
 * `enough`. `delivered` is a guess at the part of the grams that gets used. Takes its work from `budget`. */
double cuts_least_error(BoundCuts *cuts, const double *grams, const double *delivered, double enough, double *budget);

#endif
