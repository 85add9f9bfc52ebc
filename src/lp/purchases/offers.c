#include "lp/purchases/offers.h"

#include "base/cholesky.h"
#include "base/maths.h"
#include "lp/lattice/lattice.h"
#include "problem/instance.h"

#include <stdlib.h>
#include <string.h>

enum {
    FREE_TUBES = 16,  /* the search moves only the most used; these already close any gap */
    RUNGS = 30,       /* of the ladder of ellipsoids, from round to thin */
    PER_RUNG = 12,    /* nearest points kept from each */
    EXTRAS = 4,       /* totals tried; rounding four tubes up takes at most three grams */
    MOST_TRIALS = 24, /* sharings */
    STEPS_PER_RUNG = 20000,
};

static const double THINNING = 2.2;             /* from one rung to the next */
static const double MOST_STRAIN = 2.5;          /* nats a target; the true limit of steering lies well within it */
static const double MISPLACED_GRAM_COST = 4000; /* points: the colour distance between two typical tubes */

typedef struct {
    Demand *demand;
    int count, tubes[FREE_TUBES];
    double factor[FREE_TUBES * FREE_TUBES]; /* of the response among those tubes */
    Offer base;                             /* the natural use, rounded */
    Offer *found;
    int found_count;
    struct {
        double distance, grams[FREE_TUBES];
    } nearest[PER_RUNG + 1];
    int nearest_count;
} Search;

/* Purchases that could not be used show a side of the usable ones: none lies farther along `pull` than `reach`. */
typedef struct {
    double pull[MOST_SUPPLIES], reach;
} Side;

static void pick_free_tubes(Search *search) {
    const Demand *demand = search->demand;
    for (int k = 0; k < demand->problem->tube_count; k++) {
        int ahead = 0;
        for (int other = 0; other < demand->problem->tube_count; other++)
            ahead += demand->natural[other] > demand->natural[k] ||
                     (demand->natural[other] == demand->natural[k] && other < k);
        if (ahead < FREE_TUBES) search->tubes[search->count++] = k;
    }
    for (int i = 0; i < search->count; i++)
        for (int j = 0; j <= i; j++)
            search->factor[i * search->count + j] =
                demand->unsteered.response[search->tubes[i] * demand->supplies + search->tubes[j]];
    cholesky_factor(search->factor, search->count, 1); /* rounding to whole grams strains nothing */
}

static void round_natural(Search *search, int total) {
    const Demand *demand = search->demand;
    int tubes = demand->problem->tube_count, *grams = search->base.grams;
    for (int k = 0; k < tubes; k++) total -= grams[k] = (int)demand->natural[k];
    for (; total > 0; total--) {
        int neediest = 0;
        for (int k = 1; k < tubes; k++)
            if (demand->natural[k] - grams[k] > demand->natural[neediest] - grams[neediest]) neediest = k;
        grams[neediest]++;
    }
}

/* The entropy, in nats a target, that the sharing loses to reach these grams; to second order. */
static double strain(const Search *search, const Offer *offer) {
    double off[FREE_TUBES], sum = 0;
    for (int i = 0; i < search->count; i++)
        off[i] = offer->grams[search->tubes[i]] - search->demand->natural[search->tubes[i]];
    cholesky_forward(search->factor, search->count, off);
    for (int i = 0; i < search->count; i++) sum += square(off[i]) / 2;
    return sum / (search->demand->problem->target_count + 10);
}

static void note(Search *search, Offer offer) {
    size_t size = (size_t)search->demand->problem->tube_count * sizeof(int);
    for (int i = 0; i < search->found_count; i++)
        if (!memcmp(search->found[i].grams, offer.grams, size)) return;
    demand_price(search->demand, &offer, NULL);
    offer.estimate = offer.cost + demand_steering_cost(search->demand) * sqrt(strain(search, &offer));
    search->found[search->found_count++] = offer;
}

static double keep_nearest(void *context, const double *grams, double distance) {
    Search *search = context;
    int at = search->nearest_count;
    for (; at > 0 && search->nearest[at - 1].distance > distance; at--) search->nearest[at] = search->nearest[at - 1];
    search->nearest[at].distance = distance;
    memcpy(search->nearest[at].grams, grams, (size_t)search->count * sizeof *grams);
    search->nearest_count = min_int(search->nearest_count + 1, PER_RUNG);
    return search->nearest_count < PER_RUNG ? INFINITY : search->nearest[PER_RUNG - 1].distance;
}

/* Distance is the strain, with the gap times `weight`. Spare grams are expected to have the tubes' mean colour. */
static Ellipsoid ellipsoid_for(const Search *search, double spare, double weight) {
    const Demand *demand = search->demand;
    const Colour *tubes = demand->problem->tubes;
    Ellipsoid shape = {.rows = search->count + 3};
    Colour wanted = demand->shortfall;
    for (int k = 0; k < demand->problem->tube_count; k++)
        wanted = colour_add_scaled(wanted, -search->base.grams[k], tubes[k]);
    for (int i = 0; i < search->count; i++) {
        int k = search->tubes[i];
        double column[FREE_TUBES] = {0}, share = spare / search->count;
        column[i] = 1;
        cholesky_forward(search->factor, search->count, column);
        for (int row = 0; row < search->count; row++) {
            shape.map[row][i] = column[row];
            shape.goal[row] += column[row] * (demand->natural[k] + share);
        }
        for (int axis = 0; axis < 3; axis++) shape.map[search->count + axis][i] = weight * colour_axis(tubes[k], axis);
        wanted = colour_add_scaled(wanted, search->base.grams[k] + share, tubes[k]);
    }
    for (int axis = 0; axis < 3; axis++) shape.goal[search->count + axis] = weight * colour_axis(wanted, axis);
    return shape;
}

/* Notes the rung's points that could be usable. Returns whether a thinner ellipsoid could still give better ones. */
static bool note_nearest(Search *search) {
    bool any = false, enough = false;
    for (int n = 0; n < search->nearest_count; n++) {
        Offer offer = search->base;
        bool possible = true;
        for (int i = 0; i < search->count && possible; i++) {
            possible = search->nearest[n].grams[i] >= 0 && search->nearest[n].grams[i] <= MIXPLAN_MAX_OPERATIONS;
            if (possible) offer.grams[search->tubes[i]] = (int)search->nearest[n].grams[i];
        }
        if (!possible || strain(search, &offer) > MOST_STRAIN) continue;
        note(search, offer);
        const Offer *last = &search->found[search->found_count - 1];
        enough |= last->estimate - last->cost >
                  8 * (hypot(ERROR_POINTS * colour_norm(last->gap), search->demand->problem->noise) -
                       search->demand->problem->noise);
        any = true;
    }
    return any && !enough;
}

/* Each rung trades more strain for a smaller gap. */
static void climb_ladder(Search *search, int total) {
    round_natural(search, total);
    note(search, search->base);
    Lattice lattice = lattice_start(search->count);
    double base[FREE_TUBES], weight = 2;
    for (int i = 0; i < search->count; i++) base[i] = search->base.grams[search->tubes[i]];
    for (int rung = 0; rung < RUNGS; rung++, weight *= THINNING) {
        Ellipsoid shape = ellipsoid_for(search, total - search->demand->missing, weight);
        double budget = STEPS_PER_RUNG;
        search->nearest_count = 0;
        lattice_walk(&lattice, &shape, base, INFINITY, keep_nearest, search, &budget);
        if (!note_nearest(search) || weight > 1e8) return;
    }
}

static int by_estimate(const void *a, const void *b) {
    const Offer *x = a, *y = b;
    return x->estimate != y->estimate ? compare_doubles(x->estimate, y->estimate)
                                      : memcmp(x->grams, y->grams, sizeof x->grams);
}

/* The grams that the offer delivers, pushed away from the natural use so as to prove that the reserve is there. */
static void stretch(const Demand *demand, Offer offer, double *used) {
    demand_price(demand, &offer, used);
    for (int k = 0; k < demand->problem->tube_count; k++)
        used[k] = demand->natural[k] + (used[k] - demand->natural[k]) / (1 - demand->problem->reserve);
}

static double along(const Side *side, const double *grams, int supplies) {
    double sum = 0;
    for (int i = 0; i < supplies; i++) sum += side->pull[i] * grams[i];
    return sum;
}

static Side side_of(const Demand *demand, const double *used, double misplaced) {
    Side side = {{0}, 0};
    for (int i = 0; i < demand->supplies; i++) side.pull[i] = (used[i] - demand->trial.used[i]) / misplaced;
    side.reach = along(&side, demand->trial.used, demand->supplies) + 1;
    return side;
}

/* Shares the most promising finds among the targets one by one, and moves those it tried to the front. */
static int try_finds(Search *search, Side sides[MOST_TRIALS]) {
    Demand *demand = search->demand;
    int tried = 0, usable = 0, side_count = 0;
    double best = INFINITY, used[MOST_SUPPLIES];
    for (int n = 0; n < search->found_count && tried < MOST_TRIALS && usable < MOST_OFFERS; n++) {
        Offer offer = search->found[n];
        if (tried && control_stopped(demand->problem->control)) break;
        stretch(demand, offer, used);
        bool hopeless = offer.cost >= best;
        for (int i = 0; i < side_count; i++) hopeless |= along(&sides[i], used, demand->supplies) > sides[i].reach;
        if (hopeless) continue;
        double misplaced = demand_share(demand, used);
        if (misplaced > 2) sides[side_count++] = side_of(demand, used, misplaced);
        usable += misplaced == 0;
        offer.cost += MISPLACED_GRAM_COST * misplaced;
        offer.estimate += MISPLACED_GRAM_COST * misplaced;
        best = fmin(best, offer.estimate);
        search->found[tried++] = offer;
    }
    return tried;
}

int offers_find(Demand *demand, Offer offers[MOST_OFFERS], Arena *arena) {
    const PurchaseProblem *problem = demand->problem;
    enum { PER_TOTAL = 1 + RUNGS * PER_RUNG };
    Search search = {.demand = demand, .found = ARENA_NEW(arena, Offer, PER_TOTAL)};
    Offer *kept = ARENA_NEW(arena, Offer, EXTRAS * (MOST_TRIALS + 1));
    Side *sides = ARENA_NEW(arena, Side, MOST_TRIALS);
    if (arena->failed) return 0;
    pick_free_tubes(&search);
    int count = 0,
        last = min_int(max_int(problem->most_extra, problem->least_extra), problem->least_extra + EXTRAS - 1);
    for (int extra = problem->least_extra; extra <= last; extra++) {
        if (count && problem->gram_cost * extra >= kept[0].estimate) break;
        search.found_count = 0;
        climb_ladder(&search, demand->fewest + extra);
        kept[count++] = search.found[0]; /* the rounded natural use is all but usable, so it needs no trial */
        qsort(search.found, (size_t)search.found_count, sizeof(Offer), by_estimate);
        int tried = try_finds(&search, sides);
        for (int i = 0; i < tried; i++)
            if (!memcmp(search.found[i].grams, search.base.grams, sizeof search.base.grams)) count--;
        memcpy(kept + count, search.found, (size_t)tried * sizeof(Offer));
        count += tried;
        qsort(kept, (size_t)count, sizeof(Offer), by_estimate);
    }
    count = min_int(count, MOST_OFFERS);
    memcpy(offers, kept, (size_t)count * sizeof(Offer));
    return count;
}
