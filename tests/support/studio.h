/* Instances like a painter's, for the tests. */
#ifndef MIXPLAN_TESTS_STUDIO_H
#define MIXPLAN_TESTS_STUDIO_H

#include "problem/generator.h"
#include "support/support.h"

/* As `gen` makes it for seed 100, on the contest's palette and with D = 1000. */
static inline Instance *studio_instance(const char *paints, const char *picture, int targets, int operations) {
    Variation variation = {{MIXPLAN_DRAWN, MIXPLAN_DRAWN, targets, operations, 1000}};
    Instance *instance;
    assert_ok(studio_find_paints(paints, &variation.paints, &error));
    assert_ok(studio_find_picture(picture, &variation.picture, &error));
    assert_ok(generator_make(100, &variation, &instance, &error));
    return instance;
}

#endif
