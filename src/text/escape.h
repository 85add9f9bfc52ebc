/* Writes users' text into other formats so that it stays text. */
#ifndef MIXPLAN_TEXT_ESCAPE_H
#define MIXPLAN_TEXT_ESCAPE_H

#include <stdio.h>

/* A JSON string, with its quotes. It is also safe inside an HTML script element. Bytes that are not UTF-8 become
 * U+FFFD. */
void escape_json(FILE *stream, const char *text);

/* Text for an HTML element or a quoted attribute. */
void escape_html(FILE *stream, const char *text);

#endif
