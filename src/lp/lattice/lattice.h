/* Lists the whole-gram purchases of a given total that lie in an ellipsoid. Branch and bound is poor at this, because
 * the relaxation always reaches the centre; a reduced basis (Lenstra, Lenstra and Lovász) and Schnorr and Euchner's
 * enumeration find each point in microseconds. */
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

/* Visits every point with the same total as `base` within the squared distance `reach`, roughly nearest first. Each
 * step takes 1 from `budget`. Returns false if that ran out. The lattice keeps its reduced moves, which speeds up a
 * walk over a similar ellipsoid. */
bool lattice_walk(Lattice *lattice, const Ellipsoid *ellipsoid, const double *base, double reach, LatticeVisitor visit,
                  void *context, double *budget);

#endif
