/* Turns a recipe into draws that exist on the grid, spending moves where they are worth their price. */
#ifndef MIXPLAN_SCHEDULE_LANES_METER_METERING_H
#define MIXPLAN_SCHEDULE_LANES_METER_METERING_H

#include "base/arena.h"
#include "base/pool.h"
#include "schedule/lanes/meter/gauge.h"

enum { MOST_RECIPES = 32 };

typedef struct {
    double move_price; /* in units of error */
    int most_moves;    /* for the corners together */
    double wall_price; /* the same, for judging where draws leave their walls; more if errors exceed it */
    double work;       /* in pairs visited */
    double enough;     /* an error not worth improving on */
} MeterBudget;

typedef struct {
    int recipe; /* which one; -1 if none could be metered */
    Draw draw[MOST_LANES];
    int moves;
    double error;
    double cost;          /* the error and all penalties */
    double natural_width; /* the range of surplus that the work would have been enough for */

} Metered;

typedef struct Meter Meter;

/* Lives in the arena. NULL if memory runs out. */
Meter *meter_create(Arena *arena, Pool *pool, const Span *span, const LanesTuning *tuning);

/* The cheapest draws found for any of the recipes. The result does not depend on the pool's size. */
Metered meter_run(Meter *meter, const LaneRecipe *recipes, int count, const MeterBudget *budget);

#endif
