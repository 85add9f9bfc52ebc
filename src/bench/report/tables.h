/* A report's tables as cells of text, which the terminal, Markdown and HTML each lay out in their own way. */
#ifndef MIXPLAN_BENCH_REPORT_TABLES_H
#define MIXPLAN_BENCH_REPORT_TABLES_H

#include "bench/report/summary.h"

enum { MAX_TABLE_COLUMNS = 20 };

typedef enum {
    TABLE_OVERALL,
    TABLE_T,
    TABLE_RECORDS,
    TABLE_K,
    TABLE_D,
    TABLE_FAILURES,
    TABLE_OPTIONS,
    TABLE_NOTES,
    TABLE_COUNT
} TableKind;

#define ALL_TABLES ((1u << TABLE_COUNT) - 1)

typedef struct {
    const char *title;
    int columns;
    size_t cell_count; /* the first row holds the headings */
    unsigned numeric;  /* a bit for each column that aligns right */
    bool prose;        /* one column of paragraphs, whose heading is not shown */
    Buffer cells;      /* row by row, each followed by a NUL; printable, but not escaped for any format */
} Table;

extern const char HOW_FAILURES_COUNT[];

/* Its name for --tables. */
const char *table_name(TableKind kind);

static inline const char *table_next_cell(const char *cell) { return cell + strlen(cell) + 1; }

/* Makes each table that has a bit in `chosen` and something to say, and has `write` lay it out. */
Status tables_write(FILE *stream, const Summary *summary, unsigned chosen, void (*write)(FILE *, const Table *),
                    Error *error);

#endif
