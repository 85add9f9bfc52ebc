/* The geometry of mixing: which colours a set of paints can reach, and with what weights. */
#ifndef MIXPLAN_PROBLEM_HULL_H
#define MIXPLAN_PROBLEM_HULL_H

#include "problem/colour.h"

/* Weights that sum to 1 and mix the corners into `point`; some are negative if it lies outside. Returns six times the
 * tetrahedron's volume, or 0 without setting the weights if it is flat. */
double hull_barycentric(const Colour corners[4], Colour point, double weights[4]);

/* A mixture of at most four of the given colours. */
typedef struct {
    int count, index[4];
    double weight[4]; /* positive, with sum 1 */
    Colour colour;
    double distance; /* from the point asked for */
} HullPoint;

/* The mixture nearest to `point`: the exact nonnegative least-squares weights. Takes any count from 1 up, with equal,
 * collinear or coplanar colours too. */
HullPoint hull_nearest(const Colour *colours, int count, Colour point);

/* The index of the colour nearest to `point`; the first, in a tie. */
int hull_nearest_corner(const Colour *colours, int count, Colour point);

#endif
