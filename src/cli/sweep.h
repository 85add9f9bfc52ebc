/* Sweeps: an argument such as "grams:folds=1,2,4" or "batch.nodes=1..5" stands for one argument for each value. */
#ifndef MIXPLAN_CLI_SWEEP_H
#define MIXPLAN_CLI_SWEEP_H

#include "base/arena.h"
#include "cli/command.h"

enum { MOST_SWEEP_POINTS = 1000 };

/* The arguments again, with one value in the place of each list. */
typedef struct {
    Arguments arguments;
    const char **picks; /* for each of `arguments.given`: what was picked, as in "folds=2"; NULL if it had no list */
} SweepPoint;

typedef struct {
    SweepPoint *points; /* every combination, with the last list changing fastest; one point if there is no list */
    int count;
} Sweep;

/* Lists count in the values of --model, --set and --strategy. */
Status sweep_make(const Arguments *arguments, Arena *arena, Sweep *sweep, Error *error);

/* The same for a single argument. */
Status sweep_one(const Given *given, Arena *arena, Sweep *sweep, Error *error);

/* Whether an argument holds a list. */
bool sweep_has_list(const Given *given);

/* The arguments other than those of these two flags. NULL `given` if the arena has failed. */
Arguments arguments_except(const Arguments *arguments, const char *flag, const char *other_flag, Arena *arena);

#endif
