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

/* By the ratio to the baseline's score, or by the points above the bound. */
typedef enum { RANKED_BY_LOSS, RANKED_BY_GAP } RunOrder;

typedef struct {
    const Results *results;
    Entrant *solvers; /* the best relative score first */
    int solver_count, baseline;
    size_t case_count, run_count;
    Run *ranked; /* all the runs, failures first and then the worst */
    RunOrder ranking;
    const Row
        *first_repeat; /* of the rows left out because their solver ran the instance under another name; or NULL */
    int resamples;
    Lines grouped[GROUPING_COUNT];
    Records records;
    Arena arena;
} Summary;

/* "T", "K" or "D"; NULL for GROUPED_OVERALL. */
const char *grouping_name(Grouping grouping);

/* The results must be settled, hold a row, and outlive the summary. A NULL baseline is the best solver among those with
 * the most runs. Cases with one fingerprint are one case. The runs are ranked by loss, or a lone solver's by gap. Free
 * it in any case. */
Status summary_make(const Results *results, const char *baseline, Summary *summary, Error *error);
void summary_rank(Summary *summary, RunOrder ranking);
void summary_free(Summary *summary);

#endif
