/* The processes that carry out trials. Each watches over one solver, and ends it if the benchmark itself is killed. */
#ifndef MIXPLAN_BENCH_RUN_WORKERS_H
#define MIXPLAN_BENCH_RUN_WORKERS_H

#include "bench/run/trial.h"

#include <poll.h>
#include <signal.h>

typedef struct {
    pid_t pid; /* 0 while the place is free */
    Trial trial;
    Buffer received;
} Worker;

typedef struct {
    Worker *places;
    struct pollfd *pipes; /* one for each place, then the signals */
    int size, busy;
    int last_heard;   /* the places take turns */
    int private_file; /* the workers close it, so that its lock ends with the benchmark */
    sigset_t mask_before;
} Workers;

/* A finished trial. `row` lasts until the next worker starts. */
typedef struct {
    Trial trial;
    const char *row; /* NULL if no trial finished */
    size_t row_size;
    Remarks remarks;
    int signal; /* one that asks the benchmark to stop, or 0 */
} Finished;

/* Call `workers_close` in any case. Until then, the signals that ask to stop come through `workers_await`. */
Status workers_open(Workers *workers, int size, int private_file, Error *error);

/* Needs a free place. */
Status workers_start(Workers *workers, Trial trial, const TrialSetup *setup, Error *error);

/* Waits up to a second for a trial to finish. Fails if that trial did. */
Status workers_await(Workers *workers, Finished *finished, Error *error);

/* Ends the trials in progress, and all that they started. */
void workers_close(Workers *workers);

#endif
