/* Splits a line of numbers into fields, however a person or a spreadsheet has set them apart. */
#ifndef MIXPLAN_TEXT_FIELDS_H
#define MIXPLAN_TEXT_FIELDS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *text; /* not terminated */
    size_t length;
} Field;

typedef struct {
    const char *at, *end; /* `end` leaves out a comment */
    bool commas_separate; /* else a comma between digits belongs to its number */
    bool quotes_cells;    /* the line is CSV with quoted cells, whose commas never separate */
    bool quoted;          /* `at` is inside such a cell */
} Fields;

/* Spaces of any kind, semicolons, bars, quotes and brackets always separate; "#" and "//" start a comment. Commas
 * separate unless something else already does and they stand between digits, as in "0,5 0,25 1". */
Fields fields_of(const char *line);

/* Empty fields are skipped. */
bool fields_next(Fields *fields, Field *field);

/* Reads a finite number with a decimal point or a decimal comma. */
bool field_number(Field field, double *value);

/* The mark, ',' or '.' or '\'', if the field is digits grouped in threes such as "64,000"; else 0. */
char field_grouped(Field field, double *value);

#endif
