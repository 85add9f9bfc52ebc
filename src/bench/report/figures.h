/* The statistics of one solver over a set of cases. docs/benchmarks.md defines each. */
#ifndef MIXPLAN_BENCH_REPORT_FIGURES_H
#define MIXPLAN_BENCH_REPORT_FIGURES_H

#include "bench/report/records.h"
#include "bench/results/results.h"

/* What all of a case's rows tell of it. A number that none of them gives is NAN. */
typedef struct {
    const char *name;            /* the first, if one instance has several */
    int solver_count;            /* that ran it */
    double number[COLUMN_COUNT]; /* the largest in each column, so the tightest bound */
    double best;                 /* score */
    const Row *baseline;         /* NULL if the baseline did not run it */
    const Record *record;        /* NULL if it is unlike the contest's cases */
} CaseFacts;

typedef struct {
    const Row *row;
    CaseFacts *facts;
} Run;

typedef enum {
    FIGURE_CASES,
    FIGURE_FAILED,
    FIGURE_RELATIVE,
    FIGURE_MEAN,
    FIGURE_MEAN_LOW,
    FIGURE_MEAN_HIGH,
    FIGURE_BOUND,
    FIGURE_RATIO,
    FIGURE_RATIO_LOW,
    FIGURE_RATIO_HIGH,
    FIGURE_WINS,
    FIGURE_LOSSES,
    FIGURE_TIES,
    FIGURE_SECONDS,
    FIGURE_MOST_SECONDS,
    FIGURE_MEMORY,
    FIGURE_MOST_MEMORY,
    FIGURE_RECORD_CASES,
    FIGURE_BELOW_RECORD,
    FIGURE_WEIGHTED_MEAN,
    FIGURE_BEST_CONTESTANT,
    FIGURE_BEST_WITH_AUTHOR,
    FIGURE_RECORD_RATIO,
    FIGURE_PAIRS,
    FIGURE_SPLIT_CASES,
    FIGURE_WASTE,
    FIGURE_ERROR,
    FIGURE_WASTE_SHARE,
    FIGURE_COUNT
} Figure;

/* Their names in JSON. */
extern const char *const FIGURE_KEYS[FIGURE_COUNT];

typedef struct {
    int resamples;
    bool mean_interval; /* else only the ratio gets one */
    double *scratch;    /* room for a number a run */
} Sampling;

/* The contest's measure: the best score on the case over this run's, or 0 for a failure. */
double run_relative_score(const Run *run);

/* The score less the bound, and the score over the baseline's. NAN for a failure; the ratio is also for the baseline.
 */
double run_gap(const Run *run);
double run_ratio(const Run *run);

/* The baseline's row on the same case, if that is another row and both scored; else NULL. */
const Row *run_rival(const Run *run);

/* The runs are one solver's, and there is at least one. A figure that they do not define is NAN. */
void figures_of(const Run *runs, size_t count, const Sampling *sampling, double figures[FIGURE_COUNT]);

#endif
