/* The one reader of text files. Whatever a file was saved as, it comes out as UTF-8 with "\n" line ends. */
#ifndef MIXPLAN_TEXT_TEXT_H
#define MIXPLAN_TEXT_TEXT_H

#include "base/buffer.h"

typedef struct {
    const char *name;       /* for messages; borrowed */
    Buffer content;         /* never NULL after a success; holds no byte-order mark and no NUL */
    bool truncated;         /* the file went on past the limit */
    const char *saved_with; /* what set the file apart from plain UTF-8, as in "a byte-order mark"; or NULL */
} Text;

/* Reads at most `limit` bytes of a file, or of standard input if `path` is NULL or "-". Takes UTF-8, UTF-16 and
 * UTF-32, with or without a byte-order mark, and falls back on Windows-1252. */
Status text_read(const char *path, size_t limit, Text *text, Error *error);
Status text_decode(const char *name, const void *bytes, size_t size, Text *text, Error *error);
void text_free(Text *text);

/* The bytes of the white space at `at`, or 0. Counts every Unicode space and zero-width mark, and "\n". */
int text_space_length(const char *at);

/* Whether `at` is one of those marks, which Unicode does not count as white space. */
bool text_is_zero_width(const char *at);

/* Cuts the next line out of the content, in place, and moves the cursor on. NULL at the end. */
char *text_next_line(char **cursor);

/* How many bytes of a token a message should quote: a few dozen at most, and whole characters. */
int text_excerpt_length(const char *token, size_t length);

#endif
