/* Output files that are replaced whole or not at all. */
#ifndef MIXPLAN_BASE_OUTPUT_H
#define MIXPLAN_BASE_OUTPUT_H

#include "base/error.h"

#include <limits.h>

typedef Status (*OutputWriter)(FILE *stream, const void *context, Error *error);

/* Has `writer` fill a new file, which takes the place of `path` only once it is complete and on disk. A link is
 * followed, and an old file's permissions are kept. A device or a pipe is written to directly; so is standard output,
 * if `path` is NULL or "-". */
Status output_write(const char *path, OutputWriter writer, const void *context, Error *error);

/* Fails now if `output_write` could not make the file, so that no long run is wasted. */
Status output_check(const char *path, Error *error);

/* Whether `output_write` would replace a file, rather than write to a stream. Only then can it be called again. */
bool output_is_file(const char *path);

/* False only if the file is missing or empty. */
bool output_exists(const char *path);

/* Lets one process at a time read a file and replace it. */
typedef struct {
    int file;
    char name[PATH_MAX]; /* of a hidden file beside it, which is there while the lock is held */
} OutputLock;

/* Waits for the lock. A process that is killed loses it. */
Status output_lock(const char *path, OutputLock *lock, Error *error);
void output_unlock(OutputLock *lock);

/* Makes a folder and those above it, unless they exist. Its name must leave room for a short file name. */
Status output_make_folders(const char *folder, Error *error);

/* Fails if the output would replace the input, under any name. A NULL or "-" input is standard input. */
Status output_spares(const char *path, const char *input, Error *error);

/* Whether two outputs lead to one file, which need not exist yet, or both to standard output. */
bool output_is_same(const char *path, const char *other);

/* Flushes a stream and reports any write that failed on it. */
Status output_flush(FILE *stream, const char *name, Error *error);

#endif
