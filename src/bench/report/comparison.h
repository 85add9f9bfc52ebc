/* Formulations side by side: what each does to the plans of the same instances, and what it costs to solve. */
#ifndef MIXPLAN_BENCH_REPORT_COMPARISON_H
#define MIXPLAN_BENCH_REPORT_COMPARISON_H

#include "bench/report/tables.h"
#include "solve/study.h"

/* One row. Its figures are sums over the instances so far. */
typedef struct {
    const char *label; /* as typed */
    Model model;       /* with no text, to do without its role */
    Listener listener;
    const char *strategy; /* "several" if it was not always the same */
    double instances, targets, log_score, error, wasted_grams, seconds;
} Formulation;

/* Starts as {0}. `request` is a model as --model takes it, or a role if `without` is set. It is borrowed. */
Status formulation_open(Formulation *formulation, const char *request, bool without, Error *error);
void formulation_close(Formulation *formulation);

/* Plans one more instance. */
Status formulation_try(Formulation *formulation, const Instance *instance, const Options *options, Error *error);

/* A figure that does not apply is an empty cell. A failed allocation shows in `cells.failed`. */
Table comparison_table(const Formulation *formulations, int count);

#endif
