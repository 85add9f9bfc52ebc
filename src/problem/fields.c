#include "problem/fields.h"

#include "base/number.h"
#include "problem/text.h"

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
    if (*at == ',') return fields->commas_separate || !inside_field || !is_digit(at[1]);
    if (strchr(";|()[]", *at)) return 1;
    int quote = quote_length(at, inside_field);
    return quote ? quote : text_space_length(at);
}

bool fields_next(Fields *fields, Field *field) {
    for (int length; fields->at < fields->end && (length = separator_length(fields, false));) fields->at += length;
    field->text = fields->at;
    while (fields->at < fields->end && !separator_length(fields, fields->at > field->text)) fields->at++;
    field->length = (size_t)(fields->at - field->text);
    return field->length > 0;
}

Fields fields_of(const char *line) {
    const char *end = line;
    while (*end && *end != '#' && !(end[0] == '/' && end[1] == '/')) end++;
    Fields fields = {line, end, false}, trial = fields;
    int count = 0;
    bool lists = false;
    for (Field field; fields_next(&trial, &field); count++) {
        double unused;
        lists |=
            memchr(field.text, ',', field.length) && !field_number(field, &unused) && !field_grouped(field, &unused);
    }
    fields.commas_separate = lists || count == 1;
    return fields;
}

bool field_number(Field field, double *value) {
    char text[LONGEST_NUMBER];
    if (field.length >= sizeof text) return false;
    memcpy(text, field.text, field.length);
    text[field.length] = '\0';
    char *comma = strchr(text, ',');
    if (comma) *comma = '.';
    for (char *minus; (minus = strstr(text, "\xE2\x88\x92"));) { /* the typographic one */
        *minus = '-';
        memmove(minus + 1, minus + 3, strlen(minus + 3) + 1);
    }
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
