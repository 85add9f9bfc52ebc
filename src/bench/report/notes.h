/* What a report says in words: how to read its figures, and what makes them doubtful. */
#ifndef MIXPLAN_BENCH_REPORT_NOTES_H
#define MIXPLAN_BENCH_REPORT_NOTES_H

#include "bench/report/summary.h"
#include "bench/report/table.h"

extern const char HOW_FAILURES_COUNT[], HOW_TO_READ_INTERVALS[], WARNINGS_TITLE[];

void notes_fill(Table *table, const Summary *summary);

/* A heading, and then a cell for each warning. Check `cells.failed`, and free the cells. */
Table warnings_table(const Summary *summary);

#endif
