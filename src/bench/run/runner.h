/* Runs a benchmark: each solver on each case that the results file lacks, several at a time. */
#ifndef MIXPLAN_BENCH_RUN_RUNNER_H
#define MIXPLAN_BENCH_RUN_RUNNER_H

#include "bench/run/trial.h"

typedef struct {
    size_t earlier;           /* runs that the file held already */
    size_t due, done, failed; /* the other runs */
    size_t starved;           /* of those done; see `row_was_starved` */
    int signal;               /* the one that stopped the benchmark, or 0 */
} BenchTally;

typedef struct {
    const Cases *cases;
    const Solver *solvers;
    int solver_count;
    const mixplan_options *bound_options;
    const char *output; /* NULL for standard output */
    const char *plans;  /* the folder for plans, or NULL */
    const char *best;   /* the library of best plans, or NULL */
    int jobs;
    /* Called before the first run, after each, and twice a second. `note` is NULL, or whole lines for the user; it is
     * empty if a row is about to go to a terminal or a pipe. */
    void (*observe)(void *context, const BenchTally *tally, const char *note);
    void *context;
} Benchmark;

/* Fails before any run if the file holds a solver's name with other options, or a case's with another instance. When a
 * signal asks it to stop, it ends the runs in progress and returns with that signal in the tally. */
Status benchmark_run(const Benchmark *benchmark, BenchTally *tally, Error *error);

#endif
