/* What a benchmark keeps of a solver's standard error: its "[DATA] name = value" lines, and why it crashed. */
#ifndef MIXPLAN_BENCH_RUN_ERROR_LOG_H
#define MIXPLAN_BENCH_RUN_ERROR_LOG_H

#include "base/buffer.h"

enum { MOST_DATA = 64 };

typedef struct {
    char name[48]; /* letters, digits and underscores */
    char value[128];
} Datum;

/* A name's last value holds. */
typedef struct {
    Datum items[MOST_DATA];
    int count;
} SolverData;

/* Starts as {0}. */
typedef struct {
    Buffer tail;    /* the last of what was written; append to it, then call `error_log_digest` */
    size_t scanned; /* the bytes of the tail that have been searched for data */
    SolverData data;
} ErrorLog;

/* Takes the data from the new lines, and shortens the tail. The last line waits for its end, unless the log has ended.
 */
void error_log_digest(ErrorLog *log, bool ended);

/* Appends, on one line, what best explains a crash. `notice` is the shell's word for it, as "Aborted", or NULL. */
void error_log_explain(ErrorLog *log, const char *notice, Buffer *message);

#endif
