/* The lattice of whole-gram purchases with a given total. Reduces its basis under a norm (Lenstra, Lenstra and Lovász),
 * and lists its points in an ellipsoid by Schnorr and Euchner's enumeration, with no solver's tolerance. */
#ifndef MIXPLAN_LP_LATTICE_LATTICE_H
#define MIXPLAN_LP_LATTICE_LATTICE_H

#include <stdbool.h>

enum { LATTICE_TUBES = 20, LATTICE_ROWS = LATTICE_TUBES + 3 };

/* The distance of purchases n is the length of map * n - goal. The map must send no swap of grams to zero. */
typedef struct {
    int rows;
    double map[LATTICE_ROWS][LATTICE_TUBES], goal[LATTICE_ROWS];
} Ellipsoid;

typedef struct {
    int tubes;
    double moves[LATTICE_TUBES][LATTICE_TUBES]; /* whole numbers with sum 0; tubes - 1 of them reach every point */
} Lattice;

/* Gets a point, some of whose grams may be negative, and its squared distance. Returns the squared distance within
 * which to go on; a negative one stops the walk. */
typedef double (*LatticeVisitor)(void *context, const double *grams, double distance);

Lattice lattice_start(int tubes);

/* Reduces the moves under the ellipsoid's norm, shortest first. Returns the mean squared distance from a random point
 * in their span to the lattice point that rounding finds. */
double lattice_reduce(Lattice *lattice, const Ellipsoid *ellipsoid);

/* Visits every point with the same total as `base` within the squared distance `reach`, roughly nearest first. Each
 * step takes 1 from `budget`. Returns false if that ran out. The lattice keeps its reduced moves, which speeds up a
 * walk over a similar ellipsoid. */
bool lattice_walk(Lattice *lattice, const Ellipsoid *ellipsoid, const double *base, double reach, LatticeVisitor visit,
                  void *context, double *budget);

#endif
