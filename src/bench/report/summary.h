/* All that a report says, before it is put into any format. */
#ifndef MIXPLAN_BENCH_REPORT_SUMMARY_H
#define MIXPLAN_BENCH_REPORT_SUMMARY_H

#include "bench/report/figures.h"

typedef enum { GROUPED_OVERALL, GROUPED_BY_T, GROUPED_BY_K, GROUPED_BY_D, GROUPING_COUNT } Grouping;

/* One solver on one group of cases. */
typedef struct {
    double from, to; /* the group's T, K or D, both ends included; `to` may be INFINITY */
    int solver;
    double figures[FIGURE_COUNT];
} Line;

typedef struct {
    Line *lines; /* by group, then by solver; a pair with no run has no line */
    size_t count;
} Lines;

typedef struct {
    const char *name, *options;
    const Run *runs; /* in the order of the cases */
    size_t run_count;
    double relative_score;
} Entrant;

typedef struct {
    Entrant *solvers; /* the best relative score first */
    int solver_count, baseline;
    size_t case_count, run_count;
    int resamples;
    Lines grouped[GROUPING_COUNT];
    Records records;
    Arena arena;
} Summary;

/* "T", "K" or "D"; NULL for GROUPED_OVERALL. */
const char *grouping_name(Grouping grouping);

/* The results must be settled, hold a row, and outlive the summary. A NULL baseline is the best solver among those with
 * the most runs. Free it in any case. */
Status summary_make(const Results *results, const char *baseline, Summary *summary, Error *error);
void summary_free(Summary *summary);

#endif
