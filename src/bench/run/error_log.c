#include "bench/run/error_log.h"

#include "base/utf8.h"

#include <ctype.h>
#include <string.h>

/* Room for a message and the backtrace after it. */
enum { KEPT_BYTES = 32 << 10 };

static const char DATA_MARK[] = "[DATA]", BLANKS[] = " \t\r";

/* How runtimes start a message that is not their last line, and the ending that says that it goes on in the next. */
static const struct {
    const char *mark, *goes_on;
} OPENINGS[] = {
    {" panicked at ", ":"},                   /* Rust */
    {"memory allocation of "},                /* Rust */
    {"terminate called after throwing", "'"}, /* C++ */
    {"SUMMARY: "},                            /* the sanitizers */
    {"Exception in thread "},                 /* Java */
    {"Unhandled exception. "},                /* C# */
    {"panic: "},                              /* Go */
};

static size_t trimmed_length(const char *line) {
    size_t length = strcspn(line, "\n");
    while (length && strchr(BLANKS, line[length - 1])) length--;
    return length;
}

/* `at` follows the mark. */
static void take_datum(SolverData *data, const char *at) {
    Datum datum = {0};
    at += strspn(at, BLANKS);
    for (size_t i = 0; i + 1 < sizeof datum.name && (isalnum((unsigned char)*at) || *at == '_'); i++)
        datum.name[i] = *at++;
    at += strspn(at, BLANKS);
    if (!*datum.name || *at++ != '=') return;
    at += strspn(at, BLANKS);
    size_t length = trimmed_length(at);
    memcpy(datum.value, at,
           length < sizeof datum.value ? length : (size_t)utf8_prefix_length(at, sizeof datum.value - 1));
    int place = 0;
    while (place < data->count && strcmp(data->items[place].name, datum.name) != 0) place++;
    if (place == MOST_DATA) return;
    data->items[place] = datum;
    data->count += place == data->count;
}

void error_log_digest(ErrorLog *log, bool ended) {
    Buffer *tail = &log->tail;
    if (!tail->bytes) return;
    const char *at = tail->bytes + log->scanned, *end = tail->bytes + tail->size;
    if (!ended) end = memrchr(at, '\n', (size_t)(end - at));
    if (end) log->scanned = (size_t)(end - tail->bytes);
    while (end && (at = memmem(at, (size_t)(end - at), DATA_MARK, strlen(DATA_MARK)))) {
        take_datum(&log->data, at + strlen(DATA_MARK));
        at += strcspn(at, "\n");
    }
    if (tail->size <= KEPT_BYTES) return;
    size_t dropped = tail->size - KEPT_BYTES;
    memmove(tail->bytes, tail->bytes + dropped, KEPT_BYTES + 1);
    tail->size = KEPT_BYTES;
    log->scanned = log->scanned > dropped ? log->scanned - dropped : 0;
}

static void append_line(Buffer *message, const char *line) {
    while ((*line & 0xC0) == 0x80) line++; /* the tail may start inside a character */
    line += strspn(line, BLANKS);
    buffer_append(message, line, trimmed_length(line));
}

static bool explain_by_opening(const char *text, Buffer *message) {
    for (int i = 0; i < COUNT_OF(OPENINGS); i++) {
        const char *line = strstr(text, OPENINGS[i].mark);
        if (!line) continue;
        while (line > text && line[-1] != '\n') line--;
        append_line(message, line);
        const char *next = strchr(line, '\n');
        if (next && OPENINGS[i].goes_on && line[trimmed_length(line) - 1] == *OPENINGS[i].goes_on &&
            trimmed_length(next + 1)) {
            buffer_append(message, " ", 1);
            append_line(message, next + 1);
        }
        return true;
    }
    return false;
}

void error_log_explain(ErrorLog *log, const char *notice, Buffer *message) {
    Buffer *tail = &log->tail;
    if (!buffer_reserve(message, 0) || !tail->size) return;
    for (size_t i = 0; i < tail->size; i++)
        if (!tail->bytes[i]) tail->bytes[i] = ' ';
    if (explain_by_opening(tail->bytes, message)) return;
    for (const char *end = tail->bytes + tail->size; end;) {
        end = memrchr(tail->bytes, '\n', (size_t)(end - tail->bytes));
        const char *line = end ? end + 1 : tail->bytes;
        size_t length = trimmed_length(line);
        if (!length || !strncmp(line, DATA_MARK, strlen(DATA_MARK))) continue;
        if (!notice || !memmem(line, length, notice, strlen(notice))) {
            append_line(message, line);
            return;
        }
        notice = NULL; /* the shell says it once */
    }
}
