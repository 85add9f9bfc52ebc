/* The one simulator of the rules. The judge, the plan builder and the viewer all run on it. */
#ifndef MIXPLAN_PROBLEM_PALETTE_H
#define MIXPLAN_PROBLEM_PALETTE_H

#include "problem/instance.h"
#include "problem/plan.h"

/* The least that a delivery accepts, in grams. */
#define LEAST_DELIVERY (1 - 1e-6)

typedef struct {
    Colour colour;
    double grams;
    int cells; /* its capacity in grams; 0 marks an unused entry */
} Well;

/* About 200 kB, so keep it on the heap. */
typedef struct {
    const Instance *instance;
    Walls walls;
    uint16_t well_of[MOST_CELLS];
    Well wells[MOST_CELLS];
    int well_count;
    int adds, deliveries, discards, toggles;
    double error; /* summed over the deliveries */

    /* For palette.c alone. */
    uint16_t unused[MOST_CELLS], queues[2][MOST_CELLS];
    uint8_t reached[MOST_CELLS];
} Palette;

/* What one operation did, for those who follow the paint. */
typedef struct {
    int well;  /* the well acted on; after a merge, the one that remains; after a split, the one that kept its entry */
    int other; /* the well that a merge absorbed or a split made; else -1 */
    double grams; /* mixed in, delivered or discarded; or what `other` held */
} Effect;

typedef enum {
    RULE_KEPT,
    RULE_MALFORMED,
    RULE_TOO_MANY_OPERATIONS,
    RULE_TOO_MANY_DELIVERIES,
    RULE_TOO_LITTLE_PAINT
} Rule;

void palette_start(Palette *palette, const Instance *instance, const Walls *walls);

/* Carries out the operation, or changes nothing and returns the rule that it breaks. `effect` may be NULL. */
Rule palette_apply(Palette *palette, Operation operation, Effect *effect);

static inline const Well *palette_well(const Palette *palette, int cell) {
    return &palette->wells[palette->well_of[cell]];
}

static inline int palette_operations(const Palette *palette) {
    return palette->adds + palette->deliveries + palette->discards + palette->toggles;
}

#endif
