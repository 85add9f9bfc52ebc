#include "lp/bound/bound.h"

#include "base/maths.h"
#include "lp/bound/cuts.h"
#include "lp/lattice/lattice.h"
#include "problem/hull.h"
#include "problem/palette.h"

enum { MOST_EXTRA = 4 }; /* from here on, only the grams' own price is counted */

static const double STEPS_PER_EFFORT = 2e7; /* of the lattice walk, for each of the bound's parts */
static const double NEGLIGIBLE = 1e-5;      /* a tenth of a point, as a sum of errors */

/* What stays the same for all of the bound's parts. Errors are sums of colour distances, not points. */
typedef struct {
    const Instance *instance;
    const Control *control;
    BoundTuning tuning;
    int tube_count; /* distinct ones; 0 if there are too many to enumerate */
    Colour tubes[LATTICE_TUBES];
    Colour middle, asked; /* the tubes' mean, and the targets' sum */
    double radius;        /* of the tubes about their mean */
    double outside;
} BoundProblem;

/* The search for the least error among the purchases of one total. */
typedef struct {
    const BoundProblem *problem;
    BoundCuts *cuts; /* NULL to go by the targets' sum alone */
    double stretch;  /* a gram can serve this many targets */
    double budget;
    int total;
    double reach; /* this round looks at purchases whose gap is at most this */
    double least; /* of the lower bounds on the purchases seen so far */
} BoundSearch;

static BoundProblem problem_of(const Instance *instance, const Control *control) {
    BoundProblem problem = {.instance = instance, .control = control};
    for (int t = 0; t < instance->target_count; t++) {
        problem.asked = colour_add(problem.asked, instance->targets[t]);
        if (t % 256 == 255 && control_stopped(control)) return problem;
        /* The plane across the way to the nearest point proves the distance, even if that point is a little off. */
        Colour target = instance->targets[t];
        Colour way =
            colour_unit(colour_sub(hull_nearest(instance->tubes, instance->tube_count, target).colour, target));
        double distance = INFINITY;
        for (int k = 0; k < instance->tube_count && distance > 0; k++)
            distance = fmin(distance, colour_dot(way, colour_sub(instance->tubes[k], target)));
        problem.outside += fmax(0, distance);
    }
    int count = 0;
    for (int k = 0; k < instance->tube_count; k++) {
        Colour tube = instance->tubes[k];
        if (count && colour_distance(problem.tubes[hull_nearest_corner(problem.tubes, count, tube)], tube) == 0)
            continue;
        if (count == LATTICE_TUBES) return problem;
        problem.middle = colour_mix(count, problem.middle, 1, tube);
        problem.tubes[count++] = tube;
    }
    for (int k = 0; k < count; k++)
        problem.radius = fmax(problem.radius, colour_distance(problem.tubes[k], problem.middle));
    problem.tube_count = count;
    return problem;
}

static double spare_grams(const BoundSearch *search) {
    return search->total * search->stretch - search->problem->instance->target_count;
}

/* How far the sum of what is delivered must stay from the targets' sum, whichever paint is left over. */
static double gap_of(const BoundSearch *search, const double *grams, double *delivered) {
    const BoundProblem *problem = search->problem;
    Colour excess = colour_scale(-1, problem->asked), leftovers[LATTICE_TUBES];
    double spare = spare_grams(search);
    for (int k = 0; k < problem->tube_count; k++) {
        excess = colour_add_scaled(excess, delivered[k] = grams[k], problem->tubes[k]);
        leftovers[k] = colour_scale(spare, problem->tubes[k]);
    }
    HullPoint leftover = hull_nearest(leftovers, problem->tube_count, excess);
    for (int i = 0; i < leftover.count; i++) delivered[leftover.index[i]] -= spare * leftover.weight[i];
    return leftover.distance;
}

static double visit(void *context, const double *bought, double distance) {
    (void)distance;
    BoundSearch *search = context;
    const BoundProblem *problem = search->problem;
    double grams[LATTICE_TUBES], delivered[LATTICE_TUBES];
    for (int k = 0; k < problem->tube_count; k++) {
        if (bought[k] < 0) return 1;
        grams[k] = bought[k] * search->stretch;
    }
    search->budget -= 4;
    double error = gap_of(search, grams, delivered);
    if (error > search->reach || error >= search->least) return 1;
    if (search->cuts)
        error = fmax(error, cuts_least_error(search->cuts, grams, delivered, search->least, &search->budget));
    search->least = fmin(search->least, fmax(error, problem->outside));
    if (control_stopped(problem->control)) search->budget = 0;
    return search->least <= problem->outside + NEGLIGIBLE ? -1 : 1;
}

/* Holds, within distance 1, all purchases of the search's total whose gap is within its reach. Those lie in two balls,
 * one of grams and one of colour, and any weighted mean of two numbers below 1 is below 1. */
static Ellipsoid ellipsoid_for(const BoundSearch *search) {
    const BoundProblem *problem = search->problem;
    int count = problem->tube_count;
    double spare = spare_grams(search), share = clamp((count - 4.0) / max_int(1, count - 1), 0.05, 0.95);
    double per_gram = 0.99 * sqrt(share) / search->total;
    double per_colour = 0.99 * sqrt(1 - share) / (search->reach + spare * problem->radius);
    Colour centre = colour_add_scaled(problem->asked, spare, problem->middle);
    Ellipsoid shape = {.rows = count + 3};
    for (int k = 0; k < count; k++) {
        shape.map[k][k] = per_gram;
        shape.goal[k] = per_gram * search->total / count;
    }
    for (int axis = 0; axis < 3; axis++) {
        for (int k = 0; k < count; k++)
            shape.map[count + axis][k] = per_colour * search->stretch * colour_axis(problem->tubes[k], axis);
        shape.goal[count + axis] = per_colour * colour_axis(centre, axis);
    }
    return shape;
}

/* The least error with this total, or `enough` if that is less. Each round that is completed proves its reach. */
static double least_error(BoundSearch *search, double enough) {
    const BoundProblem *problem = search->problem;
    double proven = problem->outside, base[LATTICE_TUBES] = {search->total};
    if (!problem->tube_count) return proven;
    Lattice lattice = lattice_start(problem->tube_count);
    search->least = enough;
    while (search->least > proven + NEGLIGIBLE && !control_stopped(problem->control)) {
        double step = fmax(NEGLIGIBLE, problem->tuning.reach_step * spare_grams(search) * problem->radius);
        search->reach = fmin(search->least, problem->tuning.reach_growth * proven + step);
        Ellipsoid shape = ellipsoid_for(search);
        if (!lattice_walk(&lattice, &shape, base, 1, visit, search, &search->budget)) break;
        if (search->least <= problem->outside + NEGLIGIBLE) break;
        proven = fmin(search->least, search->reach);
    }
    return fmin(proven, search->least);
}

/* The least that waste and error cost together, in points. */
static double least_cost(const BoundProblem *problem, double effort, bool sharing, double stretch) {
    const Instance *instance = problem->instance;
    BoundCuts cuts;
    cuts_start(&cuts, &problem->tuning, problem->tubes, problem->tube_count, instance->targets, instance->target_count);
    BoundSearch search = {problem, sharing ? &cuts : NULL, stretch, fmin(STEPS_PER_EFFORT * effort, 1e9)};
    double outside = ERROR_POINTS * problem->outside, least = (double)instance->gram_cost * MOST_EXTRA + outside;
    for (int extra = 0; extra < MOST_EXTRA; extra++) {
        double waste = (double)instance->gram_cost * extra;
        if (waste + outside >= least) break;
        search.total = instance->target_count + extra;
        least = fmin(least, waste + ERROR_POINTS * least_error(&search, (least - waste) / ERROR_POINTS));
    }
    return least;
}

/* The points that rounding, in the judge's doubles and in ours, could add up to. */
static double rounding_slack(const Instance *instance) {
    double steps = (double)instance->operation_limit + instance->target_count + 100;
    return ERROR_POINTS * instance->target_count * steps * 1e-15;
}

Bound bound_compute(const Instance *instance, double effort, const Overrides *overrides, const Control *control) {
    BoundProblem problem = problem_of(instance, control);
    tuning_fill(&BOUND_TUNING, overrides, instance_operations_per_target(instance), instance->tube_count,
                &problem.tuning);
    bool sharing = problem.tube_count > 4 && problem.tube_count <= CUT_TUBES;
    double proven = least_cost(&problem, effort, false, 1 / LEAST_DELIVERY);
    if (sharing) proven = fmax(proven, least_cost(&problem, effort, true, 1 / LEAST_DELIVERY));
    Bound bound = {.outside_cost = ERROR_POINTS * problem.outside,
                   .purchases_cost = least_cost(&problem, effort, false, 1)};
    bound.sharing_cost = fmax(fmax(proven, bound.purchases_cost), sharing ? least_cost(&problem, effort, true, 1) : 0);
    proven = fmax(0, proven - rounding_slack(instance));
    bound.tolerance = bound.sharing_cost - proven;
    bound.score = 1 + llround(proven);
    return bound;
}
