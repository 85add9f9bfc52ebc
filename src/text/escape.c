#include "text/escape.h"

#include "base/utf8.h"

#include <string.h>

void escape_json(FILE *stream, const char *text) {
    fputc('"', stream);
    for (int length; *text; text += length ? length : 1) {
        length = utf8_length(text);
        if (!length)
            fputs("\\ufffd", stream);
        else if (*text == '"' || *text == '\\')
            fprintf(stream, "\\%c", *text);
        else if ((unsigned char)*text < ' ' || strchr("<>&\x7F", *text))
            fprintf(stream, "\\u%04x", (unsigned)*text);
        else
            fwrite(text, 1, (size_t)length, stream);
    }
    fputc('"', stream);
}

void escape_html(FILE *stream, const char *text) {
    for (; *text; text++)
        if (strchr("<>&\"'", *text))
            fprintf(stream, "&#%d;", *text);
        else
            fputc(*text, stream);
}
