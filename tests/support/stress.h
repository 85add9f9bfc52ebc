/* What the tests that `make stress` enlarges share. */
#ifndef MIXPLAN_TESTS_STRESS_H
#define MIXPLAN_TESTS_STRESS_H

#include "base/random.h"
#include "solve/options.h"

typedef struct {
    long first, last;
} SeedRange;

/* The seeds that STRESS=FIRST-LAST names, or else the first `count`. */
SeedRange stress_seeds(long count);

/* Runs the options' strategy without the solve's safety net, which would hide an illegal plan behind the nearest
 * tube's. Fails if the strategy leaves targets to the plain finish for no reason. The strategy must fit. */
Status judge_without_net(const Instance *instance, const Options *options, mixplan_verdict *verdict, Error *error);

/* Sets each tuned number, with this chance, to its lowest value, its highest, or one between. */
void draw_overrides(Overrides *overrides, double chance, Random *random);

#endif
