/* CSV as mixplan writes it, and as spreadsheets save it again. */
#ifndef MIXPLAN_TEXT_CSV_H
#define MIXPLAN_TEXT_CSV_H

#include "text/text.h"

enum { CSV_MAX_CELLS = 512 };

/* What trimming took from inside a cell's quotes. */
typedef struct {
    char *start;      /* of the cell, before the trim */
    char overwritten; /* by the NUL that ends the trimmed cell */
} CsvPadding;

typedef struct {
    const char *name; /* for messages */
    char *at;
    char separator;
    int width; /* the header's cells */
    long next_line;

    /* The row that was read last. Its cells lie in the text, unquoted and trimmed. */
    char *cells[CSV_MAX_CELLS];
    CsvPadding padding[CSV_MAX_CELLS];
    int count; /* 0 at the end of the text */
    long line;
    bool unfinished; /* the text ended inside it, before any line end */
} Csv;

/* Finds the header: the first line with cells of these two names, in any letter case. Whatever stands above it is a
 * title. The header shows whether commas, semicolons, tabs or bars separate cells. False if there is no such line. */
bool csv_open(Csv *csv, Text *text, const char *column, const char *other_column);

/* Reads the next row that is neither blank nor a "#" comment, starting with the header. Changes the text. */
Status csv_next(Csv *csv, Error *error);

/* A cell of the last row as a name, which keeps the spaces inside its quotes (RFC 4180) unless it has nothing else.
 * Afterwards that cell is no longer trimmed. */
char *csv_name(Csv *csv, int cell);

/* Quotes the text if it needs that. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
void csv_write_text(FILE *stream, const char *text);

/* Takes off the apostrophe that `csv_write_text` put on. */
const char *csv_text(const char *cell);

/* Appends text in a form that comes back unchanged from a file, and is safe on a terminal: control characters, line
 * ends, bytes that are not UTF-8, and spaces at either end are spelled as in "\x0A". */
void csv_append_printable(Buffer *buffer, const char *text);

#endif
