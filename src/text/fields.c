#include "text/fields.h"

#include "base/number.h"
#include "text/text.h"

#include <string.h>

enum { LONGEST_NUMBER = 400 };

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* The bytes of the quote at `at`, straight or curly, or 0. An apostrophe between digits groups thousands. */
static int quote_length(const char *at, bool inside_field) {
    if (at[0] == '\xE2' && at[1] == '\x80' && at[2] && strchr("\x98\x99\x9C\x9D\x9E", at[2])) return 3;
    return *at == '"' || (*at == '\'' && !(inside_field && is_digit(at[-1]) && is_digit(at[1])));
}

static int separator_length(const Fields *fields, bool inside_field) {
    const char *at = fields->at;
    if (*at == ',') return (fields->commas_separate && !fields->quoted) || !inside_field || !is_digit(at[1]);
    if (strchr(";|()[]", *at)) return 1;
    int quote = quote_length(at, inside_field);
    return quote ? quote : text_space_length(at);
}

bool fields_next(Fields *fields, Field *field) {
    for (int length; fields->at < fields->end && (length = separator_length(fields, false)); fields->at += length)
        fields->quoted ^= fields->quotes_cells && *fields->at == '"';
    field->text = fields->at;
    while (fields->at < fields->end && !separator_length(fields, fields->at > field->text)) fields->at++;
    field->length = (size_t)(fields->at - field->text);
    return field->length > 0;
}

/* A Markdown fence comes along when a file is pasted from a web page. */
static bool starts_comment(const char *at) { return *at == '#' || !strncmp(at, "//", 2) || !strncmp(at, "```", 3); }

Fields fields_of(const char *line) {
    const char *end = line;
    while (*end && !starts_comment(end)) end++;
    size_t length = (size_t)(end - line);
    bool quotes_cells = memmem(line, length, "\",", 2) || memmem(line, length, ",\"", 2);
    Fields fields = {line, end, .quotes_cells = quotes_cells}, trial = fields;
    int count = 0;
    bool lists = false;
    for (Field field; fields_next(&trial, &field); count++) {
        double unused;
        lists |=
            memchr(field.text, ',', field.length) && !field_number(field, &unused) && !field_grouped(field, &unused);
    }
    fields.commas_separate = quotes_cells || lists || count == 1;
    return fields;
}

/* The character at `at` as a number spells it, and in `length` how many bytes it takes. Word processors type their own
 * minus sign, and East Asian keyboards full-width digits. */
static char plain_character(const char *at, size_t *length) {
    bool minus = !strncmp(at, "\xE2\x88\x92", 3);
    bool wide = !strncmp(at, "\xEF\xBC", 2) && (unsigned char)at[2] > 0x80;
    *length = minus || wide ? 3 : 1;
    return minus ? '-' : wide ? (char)((unsigned char)at[2] - 0x60) : *at == ',' ? '.' : *at;
}

bool field_number(Field field, double *value) {
    char text[LONGEST_NUMBER], *end = text;
    if (field.length >= sizeof text) return false;
    for (size_t i = 0, length; i < field.length; i += length) *end++ = plain_character(field.text + i, &length);
    *end = '\0';
    return number_parse(text, value);
}

char field_grouped(Field field, double *value) {
    size_t lead = field.length % 4;
    if (field.length < 5 || lead == 0 || field.text[0] == '0' || !strchr(",.'", field.text[lead])) return 0;
    *value = 0;
    for (size_t i = 0; i < field.length; i++) {
        bool mark_here = i % 4 == lead;
        if (mark_here ? field.text[i] != field.text[lead] : !is_digit(field.text[i])) return 0;
        if (!mark_here) *value = *value * 10 + (field.text[i] - '0');
    }
    return field.text[lead];
}
