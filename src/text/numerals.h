/* Numbers in cells, as spreadsheets of any country save them: "1,234.5", "1.234,5", "1 234", "1.2E+06". */
#ifndef MIXPLAN_TEXT_NUMERALS_H
#define MIXPLAN_TEXT_NUMERALS_H

#include <stdbool.h>

/* The decimal mark that a cell shows for certain, '.' or ','. 0 if it has none, or reads both ways as "1,234" does. */
char numeral_decimal_mark(const char *cell);

/* Reads a number that is not negative, and rewrites the cell in the plain form. A cell that reads both ways goes by
 * `decimal_mark`, unless it must be whole and only one way makes it so. A failure changes nothing. */
bool numeral_read(char *cell, char decimal_mark, bool whole, double *value);

#endif
