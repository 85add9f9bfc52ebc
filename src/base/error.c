#include "base/error.h"

#include "base/utf8.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

void error_set(Error *error, Status status, const char *format, ...) {
    if (!error) return;
    char message[sizeof error->message]; /* apart, because an argument may be the error's earlier message */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (char *at = message; *at; at += utf8_length(at))
        if ((unsigned char)*at < ' ' || *at == 0x7F || !utf8_length(at)) *at = '?';
    memcpy(error->message, message, strlen(message) + 1);
    error->status = status;
}

void error_set_system(Error *error, const char *name, const char *action) {
    error_set(error, MIXPLAN_IO_ERROR, "%s: cannot %s: %s", name, action, strerror(errno));
}
