/* Makes instances from seeds: the contest's, or ones with other sizes, paints and kinds of picture. */
#ifndef MIXPLAN_PROBLEM_GENERATOR_H
#define MIXPLAN_PROBLEM_GENERATOR_H

#include "problem/studio.h"

/* What is to differ from the contest's instance for a seed. */
typedef struct {
    int sizes[SIZE_COUNT];      /* each a value or MIXPLAN_DRAWN. A drawn T keeps its ratio to H. */
    const PaintSet *paints;     /* NULL for random tubes */
    const PictureKind *picture; /* NULL for random mixtures of all tubes */
} Variation;

static inline Variation variation_none(void) {
    return (Variation){{MIXPLAN_DRAWN, MIXPLAN_DRAWN, MIXPLAN_DRAWN, MIXPLAN_DRAWN, MIXPLAN_DRAWN}};
}

Status generator_make(uint64_t seed, const Variation *variation, Instance **instance, Error *error);

#endif
