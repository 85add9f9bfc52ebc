#include "text/csv.h"

#include "base/utf8.h"

#include <assert.h>
#include <string.h>

static const char SEPARATORS[] = ",;\t|";

static bool line_has_cell(const char *line, char separator, const char *name) {
    const char stops[] = {separator, '\n', '\0'};
    size_t length = strlen(name);
    for (const char *cell = line;; cell++) {
        while (*cell == '"' || (*cell != separator && *cell != '\n' && text_space_length(cell)))
            cell += *cell == '"' ? 1 : text_space_length(cell);
        if (!strncasecmp(cell, name, length)) {
            const char *end = cell + length;
            while (!strchr(stops, *end) && (*end == '"' || text_space_length(end)))
                end += *end == '"' ? 1 : text_space_length(end);
            if (strchr(stops, *end)) return true;
        }
        cell += strcspn(cell, stops);
        if (*cell != separator) return false;
    }
}

bool csv_open(Csv *csv, Text *text, const char *column, const char *other_column) {
    *csv = (Csv){.name = text->name, .at = text->content.bytes, .next_line = 1};
    for (; *csv->at; csv->next_line++) {
        for (const char *separator = SEPARATORS; *separator; separator++) {
            csv->separator = *separator;
            if (line_has_cell(csv->at, *separator, column) && line_has_cell(csv->at, *separator, other_column))
                return true;
        }
        csv->at += strcspn(csv->at, "\n");
        csv->at += *csv->at == '\n';
    }
    return false;
}

static bool ends_cell(const Csv *csv) { return !*csv->at || *csv->at == '\n' || *csv->at == csv->separator; }

/* Copies a quoted part down to `to`, and returns where it ends there. NULL if the quote never closes. */
static char *unquote(Csv *csv, char *to) {
    for (csv->at++; *csv->at; *to++ = *csv->at++) {
        csv->next_line += *csv->at == '\n';
        if (*csv->at == '"' && *++csv->at != '"') return to;
    }
    return NULL;
}

/* Where the text ends without the spaces at its end. */
static const char *end_of_words(const char *text) {
    const char *end = text;
    for (const char *at = text; *at;) {
        int space = text_space_length(at);
        at += space ? space : 1;
        if (!space) end = at;
    }
    return end;
}

static char *trimmed(char *cell, CsvPadding *padding) {
    padding->start = cell;
    while (text_space_length(cell)) cell += text_space_length(cell);
    char *end = (char *)end_of_words(cell);
    padding->overwritten = *end;
    *end = '\0';
    return cell;
}

/* Reads one cell without the spaces outside its quotes, and sets `stop` to the character that ended it. NULL if a quote
 * never closes. */
static char *read_cell(Csv *csv, char *stop) {
    while (!ends_cell(csv) && text_space_length(csv->at)) csv->at += text_space_length(csv->at);
    char *cell = csv->at, *unquoted = *cell == '"' ? unquote(csv, cell) : cell, *to = unquoted;
    if (!to) return NULL;
    while (!ends_cell(csv)) *to++ = *csv->at++;
    *stop = *csv->at;
    csv->at += *stop != '\0';
    csv->next_line += *stop == '\n';
    *to = '\0';
    *(char *)end_of_words(unquoted) = '\0';
    return cell;
}

static Status read_row(Csv *csv, Error *error) {
    csv->count = 0;
    csv->line = csv->next_line;
    char stop = csv->separator;
    while (stop == csv->separator) {
        long line = csv->next_line;
        char *cell = read_cell(csv, &stop);
        if (!cell && csv->next_line > line)
            return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: a quote opens here and never closes", csv->name, line);
        if (!cell) {
            stop = '\0'; /* a row that was cut off inside its quotes */
        } else if (csv->count < CSV_MAX_CELLS) {
            csv->cells[csv->count] = trimmed(cell, &csv->padding[csv->count]);
            csv->count++;
        } else if (end_of_words(cell) > cell) {
            return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: above the limit of %d columns", csv->name, line,
                        CSV_MAX_CELLS);
        }
    }
    csv->unfinished = !stop;
    return MIXPLAN_OK;
}

/* A name may start with "#" too, but its row is as wide as the header and has more in it. */
static bool is_blank_or_comment(const Csv *csv, int header_cells) {
    int filled = 0;
    for (int i = 0; i < csv->count; i++) filled += *csv->cells[i] != '\0';
    return !filled || (*csv->cells[0] == '#' && (filled == 1 || csv->count < header_cells));
}

/* A spreadsheet that expects another separator takes each line for one cell, and saves it in quotes. */
static Status split_lone_cell(Csv *csv, Error *error) {
    char *next = csv->at;
    long next_line = csv->next_line;
    bool unfinished = csv->unfinished;
    csv->at = csv->cells[0];
    csv->next_line = csv->line;
    Status status = read_row(csv, error);
    csv->at = next;
    csv->next_line = next_line;
    csv->unfinished = unfinished;
    return status;
}

Status csv_next(Csv *csv, Error *error) {
    while (*csv->at) {
        TRY(read_row(csv, error));
        if (csv->count == 1 && !strchr(csv->cells[0], '\n')) TRY(split_lone_cell(csv, error));
        if (!csv->width) csv->width = csv->count;
        if (!is_blank_or_comment(csv, csv->width)) return MIXPLAN_OK;
    }
    csv->count = 0;
    return MIXPLAN_OK;
}

char *csv_name(Csv *csv, int cell) {
    assert(cell >= 0 && cell < csv->count);
    char *words = csv->cells[cell];
    if (!*words) return words;
    CsvPadding *padding = &csv->padding[cell];
    words[strlen(words)] = padding->overwritten;
    padding->overwritten = '\0';
    return csv->cells[cell] = padding->start;
}

/* Apostrophes in front count too, so that taking one off always gives the text back. */
static bool looks_like_formula(const char *text) {
    text += strspn(text, "'");
    return *text && strchr("=+-@\t\r", *text);
}

void csv_write_text(FILE *stream, const char *text) {
    bool padded = text_space_length(text) || *end_of_words(text);
    bool quoted = padded || strpbrk(text, SEPARATORS) || strpbrk(text, "\"\n");
    if (quoted) fputc('"', stream);
    if (looks_like_formula(text)) fputc('\'', stream);
    for (const char *quote; (quote = strchr(text, '"')); text = quote + 1)
        fprintf(stream, "%.*s\"\"", (int)(quote - text), text);
    fputs(text, stream);
    if (quoted) fputc('"', stream);
}

const char *csv_text(const char *cell) { return cell + (*cell == '\'' && looks_like_formula(cell)); }

static bool is_control(const char *at) {
    const unsigned char *bytes = (const unsigned char *)at;
    return bytes[0] < ' ' || bytes[0] == 0x7F || (bytes[0] == 0xC2 && bytes[1] < 0xA0) ||
           !strncmp(at, "\xE2\x80\xA8", 3) || !strncmp(at, "\xE2\x80\xA9", 3);
}

void csv_append_printable(Buffer *buffer, const char *text) {
    buffer_reserve(buffer, 0);
    for (const char *at = text; *at;) {
        int length = utf8_length(at);
        bool at_edge = at == text || !at[length];
        if (!length || is_control(at) || (at_edge && text_space_length(at))) {
            buffer_printf(buffer, "\\x%02X", (unsigned char)*at++);
        } else {
            buffer_append(buffer, at, (size_t)length);
            at += length;
        }
    }
}
