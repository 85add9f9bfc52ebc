/* The results file: one row for each run of a solver on a case. docs/benchmarks.md states its format.
 * Users keep these files, so columns are found by name, may be added, and never change their meaning. */
#ifndef MIXPLAN_BENCH_RESULTS_RESULTS_H
#define MIXPLAN_BENCH_RESULTS_RESULTS_H

#include "base/arena.h"
#include "base/buffer.h"

/* In the order written. The fingerprint stays last: a row whose fingerprint is whole was not cut short. */
typedef enum {
    COLUMN_SOLVER,
    COLUMN_CASE,
    COLUMN_SCORE,
    COLUMN_STATUS,
    COLUMN_K,
    COLUMN_T,
    COLUMN_D,
    COLUMN_WASTE_COST,
    COLUMN_ERROR_COST,
    COLUMN_BOUND,
    COLUMN_SECONDS,
    COLUMN_MEMORY,
    COLUMN_OPTIONS,
    COLUMN_REASON,
    COLUMN_STRATEGY,
    COLUMN_OPERATIONS,
    COLUMN_CPU_SECONDS,
    COLUMN_N,
    COLUMN_H,
    COLUMN_NEAREST,
    COLUMN_VERSION,
    COLUMN_FINGERPRINT,
    COLUMN_COUNT
} Column;

typedef enum { HOLDS_TEXT, HOLDS_WHOLE, HOLDS_REAL } ColumnKind;

typedef struct {
    const char *name;
    ColumnKind kind;
} ColumnInfo;

extern const ColumnInfo COLUMNS[COLUMN_COUNT];

/* A letter, so that no spreadsheet takes it for a number, and sixteen hexadecimal digits. */
enum { FINGERPRINT_LENGTH = 17 };

/* The timeout of a command that was given no limit. */
enum { COMMAND_SECONDS = 60 };

/* A command's line "[DATA] steps = 5" goes into the column "data_steps". */
#define DATA_PREFIX "data_"

typedef struct {
    const char *text[COLUMN_COUNT]; /* "" for an empty cell; numbers are in the plain form */
    double number[COLUMN_COUNT];    /* NAN for an empty cell or for text */
    const char **others;            /* the cells of `other_columns`; NULL for an empty one */
    int other_count;
    const char *file; /* where it was read */
    long line;
    size_t order; /* among all the rows that were read */
} Row;

/* Starts as {0}, and gathers the rows of any number of files. */
typedef struct {
    Buffer rows;          /* of Row */
    Buffer other_columns; /* of const char *: names that this version does not know, kept for those who do */
    Buffer warnings;      /* whole lines, for the user */
    Buffer texts;         /* of Buffer: the files' contents, which the cells point into */
    Arena arena;
} Results;

static inline size_t results_count(const Results *results) { return results->rows.size / sizeof(Row); }
static inline Row *results_rows(const Results *results) { return (Row *)(void *)results->rows.bytes; }
static inline int results_other_count(const Results *results) {
    return (int)(results->other_columns.size / sizeof(const char *));
}
static inline const char **results_other_columns(const Results *results) {
    return (const char **)(void *)results->other_columns.bytes;
}

static inline bool row_solved(const Row *row) { return row->number[COLUMN_SCORE] > 0; }

/* Whether the run had a time limit, or a timeout that the user chose, and got much less than one core. */
bool row_was_starved(const Row *row);

/* Sorts the rows by case and then by solver, and drops repeats. Fails if a solver's name stands for two sets of
 * options, if a case's name stands for two instances, or if one run has two scores. */
Status results_settle(Results *results, Error *error);

/* Removes the rows for which `drops` holds. The others keep their order. */
void results_drop(Results *results, bool (*drops)(const Row *, const void *context), const void *context);

/* Looks among settled rows. A NULL solver finds the case's first row. */
const Row *results_find(const Results *results, const char *case_name, const char *solver);

/* Seeds in the order of their values, and "in2.txt" before "in10.txt". 0 only for the same name. */
int results_compare_names(const char *a, const char *b);

/* An OutputWriter, whose context is a Results. */
Status results_write(FILE *stream, const void *context, Error *error);

/* Writes a row's text, where NULL is an empty cell, with room for this many other columns. */
void row_write(FILE *stream, const Row *row, int other_columns);

/* Writes a cell of one of the other columns, where a negative number must stay a number. */
void row_write_other(FILE *stream, const char *cell);

void results_free(Results *results);

#endif
