/* Reads a results file by its columns' names, whether mixplan, a spreadsheet or a script saved it last. */
#ifndef MIXPLAN_BENCH_RESULTS_READER_H
#define MIXPLAN_BENCH_RESULTS_READER_H

#include "bench/results/results.h"

/* Each adds a file's rows, and borrows its name. A total, or a last row that was cut short, is left out with a
 * warning. */
Status results_read(Results *results, const char *path, Error *error);
Status results_parse(Results *results, const char *name, const void *bytes, size_t size, Error *error);

/* Reads these files and settles their rows. */
Status results_gather(Results *results, char *const *paths, int count, Error *error);

#endif
