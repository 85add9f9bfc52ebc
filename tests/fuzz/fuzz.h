/* What the fuzz targets share. Besides not crashing, each checks what must hold of any input. */
#ifndef MIXPLAN_TESTS_FUZZ_H
#define MIXPLAN_TESTS_FUZZ_H

#include "base/error.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

/* The file's name in messages. */
#define FUZZ_NAME "input"

#define REQUIRE(condition)                                                                                             \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition), abort()))

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* One line of valid UTF-8. */
static inline bool is_printable(const char *text) {
    for (int length; *text; text += length)
        if (!(length = utf8_length(text)) || (unsigned char)*text < ' ') return false;
    return true;
}

/* A refusal blames the input, and names the file and a line. */
static inline void require_clear_refusal(const Error *error) {
    const char *line = error->message + strlen(FUZZ_NAME ":");
    bool clear = (error->status == MIXPLAN_BAD_INPUT || error->status == MIXPLAN_BAD_MODEL) &&
                 !strncmp(error->message, FUZZ_NAME ":", strlen(FUZZ_NAME ":")) && *line >= '1' && *line <= '9' &&
                 is_printable(error->message);
    if (!clear) fprintf(stderr, "%s\n", error->message);
    REQUIRE(clear);
}

#endif
