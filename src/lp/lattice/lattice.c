#include "lp/lattice/lattice.h"

#include "base/maths.h"

#include <string.h>

enum { MOST_SWAPS = 20000 };
static const double LOVASZ = 0.9;

/* The moves' images under the map, made orthogonal in order (Gram-Schmidt). */
typedef struct {
    Lattice *lattice;
    const Ellipsoid *ellipsoid;
    double axes[LATTICE_TUBES][LATTICE_ROWS], norms[LATTICE_TUBES]; /* squared */
    double along[LATTICE_TUBES][LATTICE_TUBES];                     /* [move][earlier axis] */
} OrthogonalBasis;

typedef struct {
    const OrthogonalBasis *basis;
    LatticeVisitor visit;
    void *context;
    double reach, *budget;
} LatticeWalk;

Lattice lattice_start(int tubes) {
    Lattice lattice = {.tubes = tubes};
    for (int i = 0; i + 1 < tubes; i++) {
        lattice.moves[i][i] = 1;
        lattice.moves[i][i + 1] = -1;
    }
    return lattice;
}

static double dot(const double *a, const double *b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) sum += a[i] * b[i];
    return sum;
}

static void add_multiple(double *to, double times, const double *from, int count) {
    for (int i = 0; i < count; i++) to[i] += times * from[i];
}

/* Takes the first `axes` axes out of the vector, noting how much of each it held. Returns the rest's squared length. */
static double project(const OrthogonalBasis *basis, int axes, double *vector, double *along) {
    int rows = basis->ellipsoid->rows;
    for (int i = 0; i < axes; i++) {
        along[i] = dot(vector, basis->axes[i], rows) / basis->norms[i];
        add_multiple(vector, -along[i], basis->axes[i], rows);
    }
    return dot(vector, vector, rows);
}

/* Always starts from the whole numbers, so rounding errors never build up. */
static void refresh_axis(OrthogonalBasis *basis, int move) {
    for (int row = 0; row < basis->ellipsoid->rows; row++)
        basis->axes[move][row] = dot(basis->ellipsoid->map[row], basis->lattice->moves[move], basis->lattice->tubes);
    basis->norms[move] = project(basis, move, basis->axes[move], basis->along[move]);
}

static void shorten(OrthogonalBasis *basis, int move) {
    Lattice *lattice = basis->lattice;
    refresh_axis(basis, move);
    bool changed = false;
    for (int i = move - 1; i >= 0; i--) {
        double times = round(basis->along[move][i]);
        if (times == 0) continue;
        add_multiple(lattice->moves[move], -times, lattice->moves[i], lattice->tubes);
        add_multiple(basis->along[move], -times, basis->along[i], i);
        changed = true;
    }
    if (changed) refresh_axis(basis, move);
}

/* The walk is right for any basis; reducing it only makes the walk short. */
static void reduce(OrthogonalBasis *basis) {
    Lattice *lattice = basis->lattice;
    for (int move = 0, swaps = 0; move + 1 < lattice->tubes;) {
        shorten(basis, move);
        bool in_order =
            move == 0 || basis->norms[move] >= (LOVASZ - square(basis->along[move][move - 1])) * basis->norms[move - 1];
        if (in_order || ++swaps > MOST_SWAPS) {
            move++;
            continue;
        }
        double held[LATTICE_TUBES];
        memcpy(held, lattice->moves[move], sizeof held);
        memcpy(lattice->moves[move], lattice->moves[move - 1], sizeof held);
        memcpy(lattice->moves[--move], held, sizeof held);
    }
}

double lattice_reduce(Lattice *lattice, const Ellipsoid *ellipsoid) {
    OrthogonalBasis basis = {.lattice = lattice, .ellipsoid = ellipsoid};
    reduce(&basis);
    double sum = 0;
    for (int move = 0; move + 1 < lattice->tubes; move++) sum += basis.norms[move];
    return sum / 12; /* rounding misses evenly by up to half of each axis */
}

/* Chooses how often to make each of the first `moves` moves. `centres` holds the real numbers that would be best. */
static void descend(LatticeWalk *walk, int moves, const double *grams, const double *centres, double distance) {
    const OrthogonalBasis *basis = walk->basis;
    int tubes = basis->lattice->tubes, move = moves - 1;
    if (moves == 0) {
        if (distance <= walk->reach) walk->reach = walk->visit(walk->context, grams, distance);
        return;
    }
    double nearest = round(centres[move]), side = centres[move] >= nearest ? 1 : -1;
    for (int turn = 0; --*walk->budget > 0; turn++) {
        int away = turn % 2 ? (turn + 1) / 2 : -turn / 2; /* 0, 1, -1, 2, -2: each is farther than the last */
        double times = nearest + side * away, farther = distance + basis->norms[move] * square(times - centres[move]);
        if (!(farther <= walk->reach)) return;
        double next_grams[LATTICE_TUBES] = {0}, next_centres[LATTICE_TUBES] = {0};
        for (int k = 0; k < tubes; k++) next_grams[k] = grams[k] + times * basis->lattice->moves[move][k];
        for (int i = 0; i < move; i++) next_centres[i] = centres[i] - times * basis->along[move][i];
        descend(walk, move, next_grams, next_centres, farther);
    }
}

bool lattice_walk(Lattice *lattice, const Ellipsoid *ellipsoid, const double *base, double reach, LatticeVisitor visit,
                  void *context, double *budget) {
    OrthogonalBasis basis = {.lattice = lattice, .ellipsoid = ellipsoid};
    reduce(&basis);
    double wanted[LATTICE_ROWS] = {0}, centres[LATTICE_TUBES] = {0};
    for (int row = 0; row < ellipsoid->rows; row++)
        wanted[row] = ellipsoid->goal[row] - dot(ellipsoid->map[row], base, lattice->tubes);
    double unreachable = project(&basis, lattice->tubes - 1, wanted, centres);
    LatticeWalk walk = {&basis, visit, context, reach, budget};
    descend(&walk, lattice->tubes - 1, base, centres, unreachable);
    return *budget > 0;
}
