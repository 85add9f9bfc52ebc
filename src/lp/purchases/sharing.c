#include "lp/purchases/sharing.h"

#include "base/cholesky.h"
#include "base/maths.h"
#include "problem/hull.h"

#include <string.h>

enum { SLOPE_STEPS = 40, PULL_STEPS = 16, SCRATCH_PER_SUPPLY = 4 };

static const double COLOUR_TOLERANCE = 1e-7, GRAM_TOLERANCE = 0.005;
static const double LONGEST_STEP = 2; /* in the logarithm of any weight; Newton's method overshoots beyond it */
static const double SLOPE_RIDGE = 1e-10, PULL_RIDGE = 1e-3; /* for flat hulls, and for pulls that slopes can undo */

bool sharing_start(Sharing *sharing, const Colour *colours, int supplies, const Groups *takers, Arena *arena) {
    *sharing = (Sharing){.supplies = supplies,
                         .colours = colours,
                         .takers = takers,
                         .pull = ARENA_NEW(arena, double, supplies),
                         .used = ARENA_NEW(arena, double, supplies),
                         .weights = ARENA_NEW(arena, double, takers->count *supplies),
                         .response = ARENA_NEW(arena, double, supplies *supplies),
                         .wanted = ARENA_NEW(arena, Colour, takers->count),
                         .slopes = ARENA_NEW(arena, Colour, takers->count),
                         .scratch = ARENA_NEW(arena, double, SCRATCH_PER_SUPPLY *supplies)};
    return !arena->failed;
}

/* Sets the weights for a slope. Returns their mixture, and gives the factor of their colours' covariance. */
static Colour weigh(const Sharing *sharing, Colour slope, double *weights, double spread[9]) {
    double top = -INFINITY, total = 0;
    for (int i = 0; i < sharing->supplies; i++) {
        weights[i] = sharing->pull[i] + colour_dot(slope, sharing->colours[i]);
        if (weights[i] > top) top = weights[i];
    }
    for (int i = 0; i < sharing->supplies; i++) total += weights[i] = exp(weights[i] - top);
    Colour mean = {0, 0, 0};
    for (int i = 0; i < sharing->supplies; i++)
        mean = colour_add_scaled(mean, weights[i] /= total, sharing->colours[i]);
    memset(spread, 0, 9 * sizeof *spread);
    for (int i = 0; i < sharing->supplies; i++) {
        Colour off = colour_sub(sharing->colours[i], mean);
        for (int a = 0; a < 3; a++)
            for (int b = 0; b <= a; b++) spread[3 * a + b] += weights[i] * colour_axis(off, a) * colour_axis(off, b);
    }
    cholesky_factor(spread, 3, SLOPE_RIDGE);
    return mean;
}

/* Newton's method on one taker's slope. Leaves the same results as `weigh`. */
static Colour fit_slope(Sharing *sharing, int taker, double *weights, double spread[9]) {
    for (int step = 0;; step++) {
        Colour mean = weigh(sharing, sharing->slopes[taker], weights, spread);
        Colour miss = colour_sub(sharing->wanted[taker], mean);
        if (step == SLOPE_STEPS || colour_norm(miss) < COLOUR_TOLERANCE) return mean;
        double solved[3] = {miss.c, miss.m, miss.y}, rise = 0;
        cholesky_solve(spread, 3, solved);
        Colour change = {solved[0], solved[1], solved[2]};
        for (int i = 0; i < sharing->supplies; i++)
            rise =
                fmax(rise, colour_dot(change, colour_sub(sharing->colours[i], mean)) * fmin(1, sqrt(weights[i]) + 0.3));
        sharing->slopes[taker] =
            colour_add_scaled(sharing->slopes[taker], fmin(1, LONGEST_STEP / (rise + 1e-300)), change);
    }
}

/* A pull moves a taker's weights by their covariance, less the part that its slope must undo to keep its colour. */
static void add_response(Sharing *sharing, double grams, const double *weights, Colour mean, const double spread[9]) {
    int count = sharing->supplies;
    double *undone = sharing->scratch + count;
    for (int i = 0; i < count; i++) {
        double *own = &undone[3 * i], *row = &sharing->response[i * count];
        for (int a = 0; a < 3; a++) own[a] = weights[i] * colour_axis(colour_sub(sharing->colours[i], mean), a);
        cholesky_forward(spread, 3, own);
        for (int j = 0; j <= i; j++) {
            const double *other = &undone[3 * j];
            row[j] -= grams * (weights[i] * weights[j] + own[0] * other[0] + own[1] * other[1] + own[2] * other[2]);
        }
        row[i] += grams * weights[i];
        sharing->used[i] += grams * weights[i];
    }
}

static void serve_takers(Sharing *sharing) {
    int count = sharing->supplies;
    memset(sharing->used, 0, (size_t)count * sizeof(double));
    memset(sharing->response, 0, (size_t)(count * count) * sizeof(double));
    for (int taker = 0; taker < sharing->takers->count; taker++) {
        double *weights = &sharing->weights[taker * count], spread[9];
        Colour mean = fit_slope(sharing, taker, weights, spread);
        add_response(sharing, sharing->takers->grams[taker], weights, mean, spread);
    }
}

/* Newton's method on the pulls of the limited supplies. It spends `response`. */
static void move_pulls(Sharing *sharing, const double *grams, int unlimited) {
    int count = sharing->supplies;
    double *change = sharing->scratch, longest = 0;
    for (int i = 0; i < count; i++) {
        change[i] = i < unlimited ? 0 : grams[i] - sharing->used[i];
        for (int j = 0; j < unlimited && j <= i; j++) sharing->response[i * count + j] = 0;
        /* Damping by the size of the miss keeps one hopeless supply from halting all the others. */
        sharing->response[i * count + i] += 0.1 * fabs(change[i]);
    }
    cholesky_factor(sharing->response, count, PULL_RIDGE);
    cholesky_solve(sharing->response, count, change);
    for (int i = 0; i < count; i++) longest = fmax(longest, fabs(change[i]));
    for (int i = 0; i < count; i++) sharing->pull[i] += change[i] * fmin(1, LONGEST_STEP / (longest + 1e-300));
}

double sharing_solve(Sharing *sharing, const double *grams, int unlimited, Colour shift, const Control *control) {
    memset(sharing->pull, 0, (size_t)sharing->supplies * sizeof(double));
    for (int taker = 0; taker < sharing->takers->count; taker++) {
        Colour moved = colour_add(sharing->takers->colours[taker], shift);
        sharing->wanted[taker] = hull_nearest(sharing->colours, sharing->supplies, moved).colour;
        sharing->slopes[taker] = (Colour){0, 0, 0};
    }
    double before = INFINITY;
    for (int step = 0;; step++) {
        serve_takers(sharing);
        double misplaced = 0;
        for (int i = unlimited; i < sharing->supplies; i++) misplaced += fabs(grams[i] - sharing->used[i]) / 2;
        bool stuck = step > 3 && misplaced > 0.97 * before;
        if (misplaced < GRAM_TOLERANCE) return 0;
        if (step == PULL_STEPS || stuck || control_stopped(control)) return misplaced;
        before = misplaced;
        move_pulls(sharing, grams, unlimited);
    }
}

void sharing_sharpen(Sharing *sharing) {
    for (int i = 0; i < sharing->supplies; i++) sharing->pull[i] *= 2;
    for (int taker = 0; taker < sharing->takers->count; taker++)
        sharing->slopes[taker] = colour_scale(2, sharing->slopes[taker]);
    serve_takers(sharing);
}
