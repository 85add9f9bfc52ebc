#include "bench/run/descriptor.h"

#include <errno.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

ssize_t descriptor_read(int file, Buffer *buffer) {
    if (!buffer_reserve(buffer, CHUNK)) {
        errno = ENOMEM;
        return -1;
    }
    ssize_t size;
    do size = read(file, buffer->bytes + buffer->size, CHUNK);
    while (size < 0 && errno == EINTR);
    if (size > 0) buffer->size += (size_t)size;
    buffer->bytes[buffer->size] = '\0';
    return size;
}

bool descriptor_write(int file, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t written = write(file, (const char *)bytes + done, size - done);
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) done += (size_t)written;
    }
    return true;
}

void descriptor_close(int *file) {
    if (*file >= 0) close(*file);
    *file = -1;
}
