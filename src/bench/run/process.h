/* Runs a solver in a child process, within limits, and leaves nothing that it started running. Needs Linux. */
#ifndef MIXPLAN_BENCH_RUN_PROCESS_H
#define MIXPLAN_BENCH_RUN_PROCESS_H

#include "bench/run/error_log.h"

#include <signal.h>

/* More than this on standard error is a flood. */
enum { MOST_ERROR_BYTES = 256 << 20 };

typedef struct {
    int (*main)(const void *context); /* runs in the child, and returns its exit code */
    const void *context;
    int input;          /* becomes its standard input */
    double timeout;     /* seconds, or INFINITY */
    size_t most_output; /* bytes */
} Launch;

typedef enum {
    ENDED_BY_EXIT,
    ENDED_BY_SIGNAL,
    ENDED_BY_TIMEOUT,
    ENDED_BY_OUTPUT_FLOOD,
    ENDED_BY_ERROR_FLOOD,
    ENDED_BY_REQUEST /* the caller was asked to stop */
} Ending;

typedef struct {
    Ending ending;
    int code; /* of the exit, or the signal's number */
    Buffer output;
    ErrorLog errors;
    double seconds, cpu_seconds;
    double megabytes; /* the peak of its largest process */
} Process;

/* Blocks SIGCHLD and those of SIGINT, SIGTERM and SIGHUP that are not ignored. Returns a descriptor that becomes
 * readable when one of them comes, or -1. */
int signals_watch(sigset_t *previous);

/* Takes the signals that have come. Returns one that asks to stop, or 0. */
int signals_take(int watch);

/* Call it once, in a process with one thread and no other children: it ends and measures all of its descendants. */
Status process_run(const Launch *launch, Process *process, Error *error);

void process_free(Process *process);

#endif
