#include "text/text.h"

#include "base/utf8.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum { CHUNK = 1 << 16, SAMPLE = 256, EXCERPT = 40, END_OF_FILE_MARK = 0x1A };

#define STARTS_WITH(bytes, size, prefix) ((size) >= sizeof(prefix) - 1 && !memcmp(bytes, prefix, sizeof(prefix) - 1))

/* Without a byte-order mark, wide text shows itself by the zero bytes in its plain letters and digits. */
static const char *wide_encoding(const unsigned char *bytes, size_t size) {
    if (STARTS_WITH(bytes, size, "\xFF\xFE\0\0")) return "UTF-32LE";
    if (STARTS_WITH(bytes, size, "\0\0\xFE\xFF")) return "UTF-32BE";
    if (STARTS_WITH(bytes, size, "\xFF\xFE")) return "UTF-16LE";
    if (STARTS_WITH(bytes, size, "\xFE\xFF")) return "UTF-16BE";
    size_t pairs = (size < SAMPLE ? size : SAMPLE) / 2, little = 0, big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += bytes[2 * i] && !bytes[2 * i + 1];
        big += !bytes[2 * i] && bytes[2 * i + 1];
    }
    return 2 * little > pairs ? "UTF-16LE" : 2 * big > pairs ? "UTF-16BE" : NULL;
}

static bool is_utf8(const Buffer *content) {
    int length = 1;
    for (size_t i = 0; i < content->size && length; i += (size_t)length) length = utf8_length(content->bytes + i);
    return length > 0;
}

/* Replaces the content by its UTF-8 form. What cannot be converted becomes U+FFFD, so a parser can name its line. */
static Status convert(Text *text, const char *encoding, Error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) return FAIL_SYSTEM(error, text->name, "convert its encoding to UTF-8");
    size_t unit = !strncmp(encoding, "UTF-32", 6) ? 4 : !strncmp(encoding, "UTF-16", 6) ? 2 : 1;
    Buffer converted = {0};
    char *in = text->content.bytes;
    for (size_t left = text->content.size; left > 0 && !converted.failed;) {
        char chunk[CHUNK / 16], *out = chunk;
        size_t room = sizeof chunk;
        bool stuck = iconv(converter, &in, &left, &out, &room) == (size_t)-1 && errno != E2BIG;
        buffer_append(&converted, chunk, sizeof chunk - room);
        if (!stuck) continue;
        buffer_append(&converted, "\xEF\xBF\xBD", 3);
        size_t skipped = unit < left ? unit : left;
        in += skipped;
        left -= skipped;
    }
    iconv_close(converter);
    buffer_free(&text->content);
    text->content = converted;
    return converted.failed || !converted.bytes ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

/* The bytes of the line end at `at`, or 0. Text that went through Windows twice ends its lines in CR CR LF. */
static int line_end_length(const char *at) {
    if (at[0] == '\r') return at[1] == '\n' ? 2 : at[1] == '\r' && at[2] == '\n' ? 3 : 1;
    if (at[0] == '\xC2' && at[1] == '\x85') return 2;
    if (at[0] == '\xE2' && at[1] == '\x80' && (at[2] == '\xA8' || at[2] == '\xA9')) return 3;
    return at[0] == '\n';
}

static Status normalise(Text *text, Error *error) {
    char *from = text->content.bytes, *to = from, *end = from + text->content.size;
    while (!strncmp(from, "\xEF\xBB\xBF", 3)) from += 3;
    if (from > to && !text->saved_with) text->saved_with = "a byte-order mark";
    if (end > from && end[-1] == END_OF_FILE_MARK) {
        end--;
        if (!text->saved_with) text->saved_with = "a Ctrl-Z at its end";
    }
    for (long line = 1; from < end;) {
        if (!*from)
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s:%ld: this is not a text file: it holds a NUL byte (save it as text)", text->name, line);
        int length = line_end_length(from);
        *to++ = length ? '\n' : *from;
        from += length ? length : 1;
        line += length > 0;
    }
    *to = '\0';
    text->content.size = (size_t)(to - text->content.bytes);
    return MIXPLAN_OK;
}

static Status decode(Text *text, Error *error) {
    if (!buffer_reserve(&text->content, 0)) return FAIL_MEMORY(error);
    const unsigned char *bytes = (const unsigned char *)text->content.bytes;
    size_t size = text->content.size;
    if (STARTS_WITH(bytes, size, "PK\3\4") || STARTS_WITH(bytes, size, "\xD0\xCF\x11\xE0"))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s:1: this is a workbook or an archive (save it as CSV or text)",
                    text->name);
    const char *encoding = wide_encoding(bytes, size);
    if (!encoding && !is_utf8(&text->content)) encoding = "WINDOWS-1252";
    text->saved_with = encoding;
    if (encoding) TRY(convert(text, encoding, error));
    return normalise(text, error);
}

static Status decode_or_free(Text *text, Error *error) {
    Status status = decode(text, error);
    if (status) text_free(text);
    return status;
}

Status text_decode(const char *name, const void *bytes, size_t size, Text *text, Error *error) {
    *text = (Text){.name = name ? name : "text"};
    buffer_append(&text->content, bytes, size);
    return decode_or_free(text, error);
}

static void read_stream(FILE *stream, size_t limit, Text *text) {
    static const char NO_TEXT_HAS_THIS[8] = {0};
    Buffer *content = &text->content;
    while (content->size <= limit && buffer_reserve(content, CHUNK)) {
        char *chunk = content->bytes + content->size;
        size_t size = fread(chunk, 1, CHUNK, stream);
        content->size += size;
        chunk[size] = '\0';
        if (size < CHUNK || memmem(chunk, size, NO_TEXT_HAS_THIS, sizeof NO_TEXT_HAS_THIS)) break;
    }
    text->truncated = content->size > limit;
    if (text->truncated) content->bytes[content->size = limit] = '\0';
}

Status text_read(const char *path, size_t limit, Text *text, Error *error) {
    bool standard = !path || !strcmp(path, "-");
    *text = (Text){.name = standard ? "<stdin>" : path};
    FILE *stream = standard ? stdin : fopen(path, "rbe");
    if (!stream) return FAIL_SYSTEM(error, text->name, "read");
    read_stream(stream, limit, text);
    Status status = ferror(stream) ? FAIL_SYSTEM(error, text->name, "read") : MIXPLAN_OK;
    if (!standard) fclose(stream);
    if (!status) return decode_or_free(text, error);
    text_free(text);
    return status;
}

void text_free(Text *text) { buffer_free(&text->content); }

int text_space_length(const char *at) {
    const unsigned char *b = (const unsigned char *)at;
    if (b[0] < 0x80) return b[0] == ' ' || (b[0] >= '\t' && b[0] <= '\r');
    if (b[0] == 0xC2) return b[1] == 0xA0 ? 2 : 0;
    if ((b[0] & 0xF0) != 0xE0 || !b[1] || !b[2]) return 0;
    unsigned code = (b[0] & 0x0Fu) << 12 | (b[1] & 0x3Fu) << 6 | (b[2] & 0x3Fu);
    bool space = (code >= 0x2000 && code <= 0x200F) || code == 0x1680 || code == 0x202F || code == 0x205F ||
                 code == 0x2060 || code == 0x3000 || code == 0xFEFF;
    return space ? 3 : 0;
}

bool text_is_zero_width(const char *at) {
    if (!strncmp(at, "\xE2\x80", 2)) return (unsigned char)at[2] >= 0x8B && (unsigned char)at[2] <= 0x8F;
    return !strncmp(at, "\xE2\x81\xA0", 3) || !strncmp(at, "\xEF\xBB\xBF", 3);
}

char *text_next_line(char **cursor) {
    char *line = *cursor;
    if (!*line) return NULL;
    char *end = line + strcspn(line, "\n");
    *cursor = *end ? end + 1 : end;
    *end = '\0';
    return line;
}

int text_excerpt_length(const char *token, size_t length) {
    return length <= EXCERPT ? (int)length : utf8_prefix_length(token, EXCERPT);
}
