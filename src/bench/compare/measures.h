/* What a comparison of formulations measures. docs/formulations.md defines each measure. */
#ifndef MIXPLAN_BENCH_COMPARE_MEASURES_H
#define MIXPLAN_BENCH_COMPARE_MEASURES_H

#include "lp/glpk/listener.h"

/* Sums over any number of instances, or one problem's tally alone. */
typedef struct {
    double instances, targets, log_score, error, wasted_grams, seconds;
    ListenerTally tally;
} Totals;

void totals_add(Totals *sum, const Totals *more);

/* In the order of the columns. */
typedef enum {
    MEASURE_SCORE,
    MEASURE_ERROR,
    MEASURE_WASTE,
    MEASURE_OBJECTIVE,
    MEASURE_RELAXATION,
    MEASURE_RECIPE_ERROR,
    MEASURE_GAP,
    MEASURE_ROWS,
    MEASURE_COLUMNS,
    MEASURE_NONZEROS,
    MEASURE_SOLVES,
    MEASURE_UNSOLVED,
    MEASURE_UNPROVEN,
    MEASURE_ITERATIONS,
    MEASURE_NODES,
    MEASURE_TRANSLATE_MS,
    MEASURE_SOLVE_MS,
    MEASURE_SECONDS,
    MEASURE_COUNT
} Measure;

/* What a measure makes sense of: a plan of the model's own, all of the same problems, or one of those. */
enum { OF_PLANS = 1, OF_SAME_PROBLEMS = 2, OF_ONE_PROBLEM = 4 };

typedef struct {
    const char *name;
    unsigned scopes;
    int decimals; /* in the summary */
    int digits;   /* significant ones, in the rows for instances and problems */
} MeasureInfo;

extern const MeasureInfo MEASURES[MEASURE_COUNT];

/* NAN if it does not apply. */
double measure_of(const Totals *totals, Measure measure);

/* Finds one among those of a scope. */
Status measure_named(const char *name, unsigned scope, Measure *measure, Error *error);

#endif
