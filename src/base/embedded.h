/* Files that the build compiles into the program (see make/embed.sh). */
#ifndef MIXPLAN_BASE_EMBEDDED_H
#define MIXPLAN_BASE_EMBEDDED_H

#include <stddef.h>
#include <string.h>

/* A table of these ends with a NULL name. */
typedef struct {
    const char *name; /* without its folder */
    const char *text; /* followed by a NUL */
    size_t size;
} EmbeddedFile;

static inline const EmbeddedFile *embedded_find(const EmbeddedFile *table, const char *name) {
    for (; table->name; table++)
        if (!strcmp(table->name, name)) return table;
    return NULL;
}

#endif
