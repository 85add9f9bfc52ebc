/* A results file while a benchmark adds to it. Each row goes out in one write, so a kill loses no finished row. */
#ifndef MIXPLAN_BENCH_RUN_JOURNAL_H
#define MIXPLAN_BENCH_RUN_JOURNAL_H

#include "bench/results/results.h"
#include "bench/run/error_log.h"

typedef struct {
    const char *path, *name; /* as given, and for messages */
    int file;                /* locked against other benchmarks, if it is a regular file */
    bool regular;            /* else it is standard output, a pipe or a device, and holds no earlier rows */
    bool unused;             /* it was made by this run, and has no row yet */
    bool headed;             /* the header is out. A pipe's waits for the first row, whose data it names. */
    bool lost_data;          /* some datum found no column */
    Buffer other_columns;    /* their names, each followed by a NUL */
    int other_count;
    bool unsynced; /* a row may not be on disk yet */
    double synced; /* on `clock_seconds` */
} Journal;

/* Opens or makes the file, and reads and settles its rows. NULL or "-" is standard output. Close it in any case. */
Status journal_open(Journal *journal, const char *path, Results *earlier, Error *error);

/* Readies the file for more rows, if any are due: writes it again in the plain form, whatever has saved it since. */
Status journal_start(Journal *journal, const Results *earlier, bool rows_due, Error *error);

/* `line` comes from `row_write`, without other columns. Data under a new name has the file replaced by a wider one,
 * which changes `journal->file`. After a failure, the file ends with the row before. */
Status journal_append(Journal *journal, const char *line, size_t size, const SolverData *data, Error *error);

/* Call twice a second, rows or not. A power cut then loses no row that is more than a second old. */
void journal_sync(Journal *journal);

/* Leaves no file behind that this run made and never added to. */
void journal_close(Journal *journal);

#endif
