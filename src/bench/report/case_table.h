/* The table of cases: a row for each run, the worst first. All formats take its columns from here. */
#ifndef MIXPLAN_BENCH_REPORT_CASE_TABLE_H
#define MIXPLAN_BENCH_REPORT_CASE_TABLE_H

#include "bench/report/summary.h"
#include "bench/report/table.h"

typedef struct {
    const char *key, *heading;
    ReadableNumber (*readable)(double); /* NULL for text, and for a solver's data, which may be either */
    int source;                         /* which value it shows, for `case_cell` */
    bool filled;                        /* some run has something to show in it */
} CaseColumn;

/* The solvers' data follows the fixed columns, as far as there is room. */
typedef struct {
    CaseColumn items[MOST_TABLE_COLUMNS];
    int count;
} CaseColumns;

typedef struct {
    const char *text; /* NULL for a number */
    double number;    /* NAN if it is unknown */
} CaseCell;

CaseColumns case_columns(const Summary *summary);
CaseCell case_cell(const CaseColumn *column, const Run *run);

/* Says what the rows are ranked by, and what the columns mean. */
const char *case_table_legend(const Summary *summary);

/* `top` is the most rows, or 0 for all. */
void case_table_fill(Table *table, const Summary *summary, size_t top);

#endif
