/* What a report holds, and which tables it has. */
#ifndef MIXPLAN_BENCH_REPORT_TABLES_H
#define MIXPLAN_BENCH_REPORT_TABLES_H

#include "bench/report/case_table.h"

typedef enum {
    TABLE_OVERALL,
    TABLE_T,
    TABLE_RECORDS,
    TABLE_K,
    TABLE_D,
    TABLE_PARTS,
    TABLE_CASES,
    TABLE_FAILURES,
    TABLE_OPTIONS,
    TABLE_NOTES,
    TABLE_COUNT
} TableKind;

#define ALL_TABLES ((1u << TABLE_COUNT) - 1)

typedef struct {
    const Summary *summary;
    unsigned tables;   /* a bit for each TableKind to show; JSON always holds everything */
    size_t top;        /* the most rows in the table of cases; 0 for all. JSON and the page have all. */
    const char *plans; /* the folder of kept plans that the page links to, or NULL */
    const char *path;  /* where the page goes; NULL for the current folder */
} Report;

typedef void (*TableWriter)(FILE *stream, const Table *table);

/* Its name for --tables. */
const char *table_name(TableKind kind);

/* Check `cells.failed`, and free the cells. */
Table table_make(const Report *report, TableKind kind, bool for_scripts);

/* Has `write` lay out each of the report's tables that has something to say. If `warns` is set, the summary's warnings
 * follow the first. */
Status tables_write(FILE *stream, const Report *report, bool warns, TableWriter write, Error *error);

#endif
