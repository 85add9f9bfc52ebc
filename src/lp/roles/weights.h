/* The role `weights`: one target's recipe from any set of colours. */
#ifndef MIXPLAN_LP_ROLES_WEIGHTS_H
#define MIXPLAN_LP_ROLES_WEIGHTS_H

#include "lp/glpk/solver.h"

/* Like any problem, it lives and dies in one thread. */
typedef struct Weigher Weigher;

/* Copies the colours. `control` may be NULL. */
Status weigher_open(const Model *model, const Colour *colours, int count, const Control *control, Weigher **weigher,
                    Error *error);
void weigher_close(Weigher *weigher);

/* Replaces the colours with as many others. */
void weigher_recolour(Weigher *weigher, const Colour *colours);

/* Fills a weight for each colour: none negative, with sum 1. The built-in model mixes the target as closely as it can
 * be mixed, from at most four colours, and of those recipes gives the cheapest.
 *
 * `prices` has one for each colour, in any unit and of any sign. NULL prefers the colours nearest to the target.
 * A solve starts from the last one's basis, so the last bits of an answer depend on the calls before it. Once `control`
 * has stopped, the weights are the plain least-squares ones. */
Status weigher_solve(Weigher *weigher, Colour target, const double *prices, double *weights, Error *error);

#endif
