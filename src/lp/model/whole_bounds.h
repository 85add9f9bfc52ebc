/* Rewrites a model so that it rounds the bounds of its integer variables itself. We round them after translating, but
 * glpsol refuses to branch on a variable with a fractional bound. */
#ifndef MIXPLAN_LP_MODEL_WHOLE_BOUNDS_H
#define MIXPLAN_LP_MODEL_WHOLE_BOUNDS_H

#include "base/buffer.h"
#include "lp/model/tokens.h"

/* A bound this close to a whole number counts as that number. */
#define WHOLE_BOUND_SLACK 1e-9

/* Appends the model section, with its comments. */
void whole_bounds_write(Passage section, Buffer *text);

#endif
