/* Bytes that grow at the end. A failed allocation sticks, so a run of appends needs one check. */
#ifndef MIXPLAN_BASE_BUFFER_H
#define MIXPLAN_BASE_BUFFER_H

#include "base/error.h"

/* Starts as {0}. Once it has any, `bytes` is followed by a NUL and aligned for any type. */
typedef struct {
    char *bytes;
    size_t size, capacity;
    bool failed;
} Buffer;

/* Makes room for `extra` more bytes and the NUL. */
bool buffer_reserve(Buffer *buffer, size_t extra);
void buffer_append(Buffer *buffer, const void *bytes, size_t size);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_free(Buffer *buffer);

#endif
