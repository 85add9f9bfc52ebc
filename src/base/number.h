/* Numbers to and from text, always with a decimal point, whatever locale the host program has set. */
#ifndef MIXPLAN_BASE_NUMBER_H
#define MIXPLAN_BASE_NUMBER_H

#include <locale.h>
#include <stdbool.h>
#include <stdint.h>

/* Switches this thread to the C locale. Pass the result to `locale_restore`. */
locale_t locale_use_plain(void);
void locale_restore(locale_t previous);

/* The whole text must be a finite decimal number, such as "-1.5e3". */
bool number_parse(const char *text, double *value);

/* The whole text must be digits, after an optional '+', up to 2^64 - 1. */
bool number_parse_whole(const char *text, uint64_t *value);

/* The same as `number_parse`, or a number that ends in s, m, h or d. */
bool number_parse_seconds(const char *text, double *seconds);

typedef struct {
    char text[32];
} NumberText;

/* A finite number, in digits enough for `number_parse` to read back exactly it. */
NumberText number_format(double value);

#endif
