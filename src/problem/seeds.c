#include "problem/seeds.h"

#include "base/number.h"
#include "text/fields.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { LIMIT_BYTES = 64 << 20 };

/* Takes "7.0" too, as spreadsheets write it. An exponent would have cost a long seed its last digits. */
static bool parse_seed(char *text, uint64_t *seed) {
    char *point = strchr(text, '.');
    if (point && !point[1 + strspn(point + 1, "0")] && strlen(point + 1) != 3) *point = '\0';
    return number_parse_whole(text, seed);
}

static bool parse_range(Field field, uint64_t *first, uint64_t *last) {
    char text[64];
    if (field.length >= sizeof text) return false;
    memcpy(text, field.text, field.length);
    text[field.length] = '\0';
    char *dash = strchr(text, '-');
    if (dash) *dash = '\0';
    return parse_seed(text, first) && parse_seed(dash ? dash + 1 : text, last) && *first <= *last;
}

static bool starts_with(Field field, const char *start) {
    return field.length >= strlen(start) && !strncasecmp(field.text, start, strlen(start));
}

static bool is_word(Field field, const char *word) { return field.length == strlen(word) && starts_with(field, word); }

/* A digit or a sign, also in its full-width or typeset form, or what programs write for a missing number. */
static bool meant_as_number(Field field) {
    static const char *const STARTS[] = {"０", "１", "２", "３", "４", "５", "６", "７", "８", "９", "−"};
    static const char *const WORDS[] = {"nan", "inf", "infinity", "na", "n/a", "null"};
    for (int i = 0; i < COUNT_OF(STARTS); i++)
        if (starts_with(field, STARTS[i])) return true;
    for (int i = 0; i < COUNT_OF(WORDS); i++)
        if (is_word(field, WORDS[i])) return true;
    return strchr("0123456789+-.", field.text[0]);
}

/* Skipping a seed would renumber all that follow, so a row that may hold one is no title: one that starts like a
 * number, one like "seeds: 1 2 3", and any below the column heading "seed", which sets `headed`. */
static bool is_title(Fields row, bool *headed) {
    Field first, field;
    row.commas_separate = true;
    if (*headed || !fields_next(&row, &first) || meant_as_number(first)) return false;
    int others = 0, seeds = 0;
    for (uint64_t from, to; fields_next(&row, &field);) {
        if (parse_range(field, &from, &to))
            seeds++;
        else if (!is_word(field, "=") && !is_word(field, ":"))
            others++;
    }
    *headed = is_word(first, "seed") && !others && !seeds;
    return !starts_with(first, "seed") || others || !seeds;
}

static Status parse_line(const char *name, long line, Fields row, Buffer *list, Error *error) {
    row.commas_separate = true;
    for (Field field; fields_next(&row, &field);) {
        uint64_t seed, last;
        int shown = text_excerpt_length(field.text, field.length);
        if (field.text[0] == '0' && field.length == 3 && field.text[1] != '-' && list->size && field.text[-1] == ',')
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s:%ld: ',%.*s' is ambiguous: it could be a seed or part of one (write seeds as plain digits)",
                        name, line, shown, field.text);
        if (!parse_range(field, &seed, &last))
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s:%ld: '%.*s' is not a seed (digits, from 0 to %" PRIu64 ") or a range such as 0-99%s", name,
                        line, shown, field.text, UINT64_MAX, meant_as_number(field) ? "" : " (put # before a note)");
        if (last - seed >= MOST_SEEDS - list->size / sizeof seed)
            return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: above the limit of %d seeds", name, line, MOST_SEEDS);
        do buffer_append(list, &seed, sizeof seed);
        while (seed++ != last);
    }
    return list->failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

Status seeds_parse(Text *text, Seeds *seeds, Error *error) {
    Buffer list = {0};
    Status status = MIXPLAN_OK;
    char *cursor = text->content.bytes;
    long line = 1;
    bool headed = false;
    for (const char *row; !status && (row = text_next_line(&cursor)); line++)
        if (list.size || !is_title(fields_of(row), &headed))
            status = parse_line(text->name, line, fields_of(row), &list, error);
    if (!status && text->truncated)
        status = FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: the file is too long for a list of seeds", text->name, line);
    if (!status && !list.size)
        status = FAIL(error, MIXPLAN_BAD_INPUT, "%s:1: no seeds (expected whole numbers, or ranges such as 0-99)",
                      text->name);
    if (status) buffer_free(&list);
    *seeds = (Seeds){(uint64_t *)(void *)list.bytes, list.size / sizeof(uint64_t)};
    return status;
}

Status seeds_read(const char *path, Seeds *seeds, Error *error) {
    Text text;
    *seeds = (Seeds){0};
    TRY(text_read(path, LIMIT_BYTES, &text, error));
    Status status = seeds_parse(&text, seeds, error);
    text_free(&text);
    return status;
}

bool seeds_in_file(const char *source) {
    bool only_numbers = !source[strspn(source, "0123456789-, ")] && strcmp(source, "-") != 0;
    bool mistyped_numbers = *source >= '0' && *source <= '9' && access(source, F_OK);
    return !only_numbers && !mistyped_numbers;
}

Status seeds_from_argument(const char *name, const char *source, Seeds *seeds, Error *error) {
    if (seeds_in_file(source)) return seeds_read(source, seeds, error);
    Text text;
    *seeds = (Seeds){0};
    TRY(text_decode(name, source, strlen(source), &text, error));
    Status status = seeds_parse(&text, seeds, error);
    text_free(&text);
    return status;
}

void seeds_free(Seeds *seeds) {
    free(seeds->seeds);
    *seeds = (Seeds){0};
}
