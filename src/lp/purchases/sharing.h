/* Shares supplies of paint among targets as evenly as their colours allow: the sharing with the most entropy. In it, a
 * target takes from supply i in proportion to exp(pull[i] + slope . colour[i]), with a slope of its own. */
#ifndef MIXPLAN_LP_PURCHASES_SHARING_H
#define MIXPLAN_LP_PURCHASES_SHARING_H

#include "base/control.h"
#include "problem/groups.h"

typedef struct {
    int supplies;
    const Colour *colours;
    const Groups *takers;
    double *pull, *used;     /* for each supply; `used` in grams */
    double *weights;         /* [taker][supply], each row with sum 1 */
    double *response;        /* [supply][supply], lower half: how `used` changes with `pull` */
    Colour *wanted, *slopes; /* for each taker */
    double *scratch;
} Sharing;

/* Borrows the colours and the takers. Returns false if the arena has failed. */
bool sharing_start(Sharing *sharing, const Colour *colours, int supplies, const Groups *takers, Arena *arena);

/* Moves every taker's colour by `shift`, as far as the supplies' hull allows, and looks for pulls with which supply i
 * gives `grams[i]`. The first `unlimited` supplies give whatever is asked. Returns the grams that it could not place.
 */
double sharing_solve(Sharing *sharing, const double *grams, int unlimited, Colour shift, const Control *control);

/* Doubles the pulls, and serves the takers again. Each then comes nearer to the recipe with the greatest sum of pulls,
 * which is the answer to its own LP. */
void sharing_sharpen(Sharing *sharing);

#endif
