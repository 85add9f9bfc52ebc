/* The running score of a plan, and where its paint has gone. */
#ifndef MIXPLAN_VIEW_TALLY_H
#define MIXPLAN_VIEW_TALLY_H

#include "problem/palette.h"

/* The score so far is 1 plus both costs. Stock counts as waste only once no target is left to use it, so a legal plan's
 * last tally is the judge's score. */
typedef struct {
    double stock; /* grams on the palette */
    double lost;  /* grams spilled or discarded */
    int64_t waste_cost, error_cost;
} Tally;

/* The members of a JSON list, for printf. */
#define TALLY_FORMAT "%.7g,%.7g,%lld,%lld"
#define TALLY_FIGURES(tally) (tally).stock, (tally).lost, (long long)(tally).waste_cost, (long long)(tally).error_cost

/* Follows one step of a replay. The tally starts as zeros. */
void tally_step(Tally *tally, const Palette *after, Operation operation, Effect effect);

#endif
