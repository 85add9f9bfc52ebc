#include "lp/purchases/basis.h"

#include "base/maths.h"
#include "problem/instance.h"

#include <string.h>

/* The gap's weight in the norm starts at 1, and each reduction starts from the previous one's basis. */
enum { MOST_DOUBLINGS = 26 };

typedef struct {
    const Demand *demand;
    int count, tubes[LATTICE_TUBES]; /* those that move */
    Offer rounded;
    double spare; /* grams that will be left over */
} MovingTubes;

static void pick_most_used(MovingTubes *moving) {
    const Demand *demand = moving->demand;
    const double *natural = demand->natural;
    for (int k = 0; k < demand->problem->tube_count; k++) {
        int ahead = 0;
        for (int other = 0; other < demand->problem->tube_count; other++)
            ahead += natural[other] > natural[k] || (natural[other] == natural[k] && other < k);
        if (ahead < demand->tuning.moving_tubes) moving->tubes[moving->count++] = k;
    }
}

static double most_strain(const Demand *demand) {
    return demand->tuning.most_strain * square(1 - demand->problem->reserve);
}

/* A tube's leeway; or less, so that steering at the most strain takes only a share of the grams that it can do without.
 */
static double unit_of(const MovingTubes *moving, int tube) {
    const Demand *demand = moving->demand;
    double leeways = sqrt(most_strain(demand) / demand_strain(demand, moving->count));
    double dispensable = (1 - demand->problem->reserve) * demand->natural[tube] + 0.5;
    return fmin(demand->leeway[tube], demand->tuning.most_shortfall * dispensable / leeways);
}

/* The norm: each tube's steering in its own unit, and the gap times `weight`. Spare grams are expected to come
 * from all moving tubes alike. */
static Ellipsoid norm_for(const MovingTubes *moving, double weight) {
    const Demand *demand = moving->demand;
    const Colour *tubes = demand->problem->tubes;
    Ellipsoid norm = {.rows = moving->count + 3};
    Colour wanted = demand->shortfall;
    double spare = moving->spare / moving->count;
    for (int k = 0; k < demand->problem->tube_count; k++)
        wanted = colour_add_scaled(wanted, -moving->rounded.grams[k], tubes[k]);
    for (int i = 0; i < moving->count; i++) {
        int k = moving->tubes[i];
        norm.map[i][i] = 1 / unit_of(moving, k);
        norm.goal[i] = (demand->natural[k] + spare) * norm.map[i][i];
        for (int axis = 0; axis < 3; axis++) norm.map[moving->count + axis][i] = weight * colour_axis(tubes[k], axis);
        wanted = colour_add_scaled(wanted, moving->rounded.grams[k] + spare, tubes[k]);
    }
    for (int axis = 0; axis < 3; axis++) norm.goal[moving->count + axis] = weight * colour_axis(wanted, axis);
    return norm;
}

/* Weighs the gap ever more, while the nearest point can be expected to get cheaper and to stay usable. */
static double balanced_weight(const MovingTubes *moving, Lattice *lattice) {
    const Demand *demand = moving->demand;
    const PurchaseProblem *problem = demand->problem;
    double moves = max_int(moving->count - 1, 1), best = 1, least = INFINITY;
    double closed = moving->spare * demand->radius / 2; /* leaving the right paint over closes such a gap */
    for (int doublings = 0; doublings <= MOST_DOUBLINGS; doublings++) {
        double weight = ldexp(1, doublings);
        Ellipsoid norm = norm_for(moving, weight);
        double squared = lattice_reduce(lattice, &norm), gap_share = fmin(1, 3 / moves);
        double gap = fmax(0, sqrt(squared * gap_share) / weight - closed);
        double strain = demand_strain(demand, squared * (1 - gap_share));
        double cost = demand_gap_cost(demand, gap) + demand_steering_cost(demand) * sqrt(strain);
        if (strain > most_strain(demand)) break;
        if (cost < least) best = weight;
        least = fmin(least, cost);
        if (cost > 2 * least || demand_gap_cost(demand, gap) <= demand->tuning.tolerance * (1 + problem->noise)) break;
    }
    return best;
}

typedef struct {
    int count;
    double grams[LATTICE_TUBES];
} FirstPoint;

/* The walk's first point is Babai's rounding. */
static double take_first(void *context, const double *grams, double distance) {
    (void)distance;
    FirstPoint *first = context;
    memcpy(first->grams, grams, (size_t)first->count * sizeof *grams);
    return -1;
}

void basis_reduce(const Demand *demand, int total, int coarser, PurchaseBasis *basis) {
    int tubes = demand->problem->tube_count;
    MovingTubes moving = {demand, .rounded = demand_round(demand, total), .spare = fmax(0, total - demand->missing)};
    pick_most_used(&moving);
    Lattice lattice = lattice_start(moving.count);
    Ellipsoid norm = norm_for(&moving, balanced_weight(&moving, &lattice) / pow(demand->tuning.coarsening, coarser));
    FirstPoint start = {.count = moving.count};
    for (int i = 0; i < moving.count; i++) start.grams[i] = moving.rounded.grams[moving.tubes[i]];
    FirstPoint first = start;
    double steps = 4 * LATTICE_TUBES;
    lattice_walk(&lattice, &norm, start.grams, INFINITY, take_first, &first, &steps);

    *basis = (PurchaseBasis){.moves = moving.count - 1};
    for (int k = 0; k < tubes; k++) basis->origin[k] = moving.rounded.grams[k];
    for (int i = 0; i < moving.count; i++) {
        basis->origin[moving.tubes[i]] = first.grams[i];
        for (int move = 0; move < basis->moves; move++)
            basis->grams[move * tubes + moving.tubes[i]] = lattice.moves[move][i];
    }
}
