/* The formats of a report. Each is an OutputWriter whose context is a Report. */
#ifndef MIXPLAN_BENCH_REPORT_REPORT_H
#define MIXPLAN_BENCH_REPORT_REPORT_H

#include "bench/report/tables.h"

typedef struct {
    const Summary *summary;
    unsigned tables; /* a bit for each TableKind to show; JSON always holds everything */
} Report;

Status report_write_text(FILE *stream, const void *context, Error *error);
Status report_write_markdown(FILE *stream, const void *context, Error *error);
Status report_write_json(FILE *stream, const void *context, Error *error);
Status report_write_html(FILE *stream, const void *context, Error *error);

/* One table, under its title. */
void table_write_text(FILE *stream, const Table *table);
void table_write_markdown(FILE *stream, const Table *table);

/* A JSON number, or null if it is not finite. */
void report_write_number(FILE *stream, double value);

#endif
