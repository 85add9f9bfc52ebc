/* Reading and writing through file descriptors. */
#ifndef MIXPLAN_BENCH_RUN_DESCRIPTOR_H
#define MIXPLAN_BENCH_RUN_DESCRIPTOR_H

#include "base/buffer.h"

#include <sys/types.h>

/* Appends what one read gives, and returns as `read` does. */
ssize_t descriptor_read(int file, Buffer *buffer);

/* Writes it all, or sets errno. */
bool descriptor_write(int file, const void *bytes, size_t size);

/* Closes it if it is open, and sets it to -1. */
void descriptor_close(int *file);

#endif
