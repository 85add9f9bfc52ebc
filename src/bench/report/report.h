/* The formats of a report. Each is an OutputWriter whose context is a Report. */
#ifndef MIXPLAN_BENCH_REPORT_REPORT_H
#define MIXPLAN_BENCH_REPORT_REPORT_H

#include "bench/report/tables.h"

Status report_write_text(FILE *stream, const void *context, Error *error);
Status report_write_markdown(FILE *stream, const void *context, Error *error);
Status report_write_json(FILE *stream, const void *context, Error *error);
Status report_write_html(FILE *stream, const void *context, Error *error);
Status report_write_latex(FILE *stream, const void *context, Error *error);

/* Only the first of the report's tables, with no warnings. */
Status report_write_csv(FILE *stream, const void *context, Error *error);

/* One table, under its title. CSV has neither that nor the footnote. */
void table_write_text(FILE *stream, const Table *table);
void table_write_markdown(FILE *stream, const Table *table);
void table_write_latex(FILE *stream, const Table *table);
void table_write_csv(FILE *stream, const Table *table);

#define LATEX_NEEDS "% Needs \\usepackage{booktabs,graphicx}\n"

/* A JSON number, or null if it is not finite. */
void report_write_number(FILE *stream, double value);

/* As a JSON string, number or null. */
void report_write_cell(FILE *stream, CaseCell cell);

#endif
