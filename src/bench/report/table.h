/* A table as cells of text, which each format lays out in its own way. */
#ifndef MIXPLAN_BENCH_REPORT_TABLE_H
#define MIXPLAN_BENCH_REPORT_TABLE_H

#include "base/buffer.h"

#include <string.h>

enum { MOST_TABLE_COLUMNS = 32 };

typedef struct {
    const char *title;
    int columns;
    size_t cell_count;    /* the first row holds the headings */
    unsigned numeric;     /* a bit for each column that aligns right */
    bool prose;           /* one column of paragraphs, whose heading is not shown */
    Buffer cells;         /* row by row, each followed by a NUL; printable, but not escaped for any format */
    int name_columns;     /* the first columns, which say what a row is about */
    bool for_scripts;     /* headings are keys, and a cell has one number in full, or nothing if that is unknown */
    const char *footnote; /* or NULL */
} Table;

static inline const char *table_next_cell(const char *cell) { return cell + strlen(cell) + 1; }

typedef struct {
    char text[48];
} ReadableNumber;

/* With commas between thousands, or "-" if it is unknown. */
ReadableNumber readable_count(double value);

/* The same, with three digits at least and no exponent. */
ReadableNumber readable_amount(double value);

/* Each adds a cell. A failed allocation shows in `cells.failed`. */
void table_add_heading(Table *table, const char *heading, bool numeric);
void table_add_text(Table *table, const char *text);
void table_add_formatted(Table *table, const char *format, ...) PRINTF_LIKE(2);
void table_add_number(Table *table, double value, ReadableNumber (*readable)(double));

#endif
