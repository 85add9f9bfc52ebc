/* Lists of the generator's seeds. */
#ifndef MIXPLAN_PROBLEM_SEEDS_H
#define MIXPLAN_PROBLEM_SEEDS_H

#include "text/text.h"

enum { MOST_SEEDS = 1000000 };

typedef struct {
    uint64_t *seeds;
    size_t count;
} Seeds;

/* Reads seeds and ranges such as "0-99", in order, set apart by line ends, spaces, commas or semicolons. Comments and
 * a title above the first seed are skipped. Changes the text. */
Status seeds_parse(Text *text, Seeds *seeds, Error *error);
Status seeds_read(const char *path, Seeds *seeds, Error *error);

/* A command's argument is either a list such as "0-9,15", which messages call `name`, or the path of a file. */
bool seeds_in_file(const char *source);
Status seeds_from_argument(const char *name, const char *source, Seeds *seeds, Error *error);

void seeds_free(Seeds *seeds);

#endif
