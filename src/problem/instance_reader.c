/* Reads an instance as the contest writes it, as a spreadsheet saves it, or as a person types it. */
#include "base/number.h"
#include "problem/instance.h"
#include "text/fields.h"
#include "text/text.h"

#include <stdarg.h>
#include <string.h>
#include <strings.h>

/* Several times what the largest instance takes at full precision in UTF-16. */
enum { LIMIT_MB = 64 };

typedef struct {
    const Text *text;
    Error *error;
    char *cursor;
    long line;
    Fields row;        /* what is left of the current line */
    char decimal_mark; /* of the colours: '.', ',' or 0 if unknown */
} InstanceReader;

/* What a line holds. */
typedef struct {
    int fields, numbers, headings;
} Census;

static Status PRINTF_LIKE(3) refuse(const InstanceReader *reader, long line, const char *format, ...) {
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return FAIL(reader->error, MIXPLAN_BAD_INPUT, "%s:%ld: %s", reader->text->name, line > 0 ? line : 1, cause);
}

#define QUOTED(field) text_excerpt_length((field).text, (field).length), (field).text

static bool is_heading(Field field) {
    static const char *const WORDS[] = {"c",     "m",      "y",       "cyan",   "magenta", "yellow", "tube",
                                        "tubes", "target", "targets", "colour", "colours", "color",  "colors"};
    size_t length = field.length - (field.text[field.length - 1] == ':');
    for (int i = 0; i < COUNT_OF(WORDS); i++)
        if (length == strlen(WORDS[i]) && !strncasecmp(field.text, WORDS[i], length)) return true;
    return false;
}

static Census take_census(Fields row) {
    Census census = {0};
    for (Field field; fields_next(&row, &field); census.fields++) {
        double unused;
        bool number = field_number(field, &unused) || field_grouped(field, &unused);
        census.numbers += number;
        census.headings += !number && is_heading(field);
    }
    return census;
}

/* Moves to the next line that holds more than comments and column headings. Changes no text, so a copy of the reader
 * can look ahead once `split_lines` has run. */
static bool next_row(InstanceReader *reader, Census *census) {
    const char *end = reader->text->content.bytes + reader->text->content.size;
    while (reader->cursor < end) {
        reader->row = fields_of(reader->cursor);
        reader->cursor += strlen(reader->cursor) + 1;
        reader->line++;
        *census = take_census(reader->row);
        if (census->fields > census->headings) return true;
    }
    return false;
}

static void split_lines(char *cursor) {
    while (text_next_line(&cursor)) continue;
}

static bool next_field(InstanceReader *reader, Field *field) {
    for (Census unused; !fields_next(&reader->row, field);)
        if (!next_row(reader, &unused)) return false;
    return true;
}

/* A title is mostly words. A short one may be all numbers, such as a year, if a whole header follows it. A line with
 * one mistyped number is no title. */
static bool is_title(InstanceReader reader, Census census) {
    if (census.numbers == 0) return true;
    if (census.numbers == census.fields && census.fields >= SIZE_COUNT) return false;
    if (census.fields == SIZE_COUNT && census.numbers == SIZE_COUNT - 1) return false;
    for (Census next; next_row(&reader, &next);)
        if (next.numbers == next.fields) return next.fields == SIZE_COUNT || next.fields > 2 * SIZE_COUNT;
    return false;
}

static char find_decimal_mark(InstanceReader reader) {
    enum { ENOUGH = 200 };
    Field field;
    for (int i = 0; i < ENOUGH && next_field(&reader, &field); i++)
        if (field.length > 2 && field.text[0] == '0' && strchr(".,", field.text[1])) return field.text[1];
    return 0;
}

/* "4,000" is four thousand where the colours have decimal points, and the other way round. With the colours' own mark
 * it could be either, unless N shows that every number was given three decimals. */
static Status read_size(const InstanceReader *reader, Field field, bool all_have_decimals, double *value) {
    double grouped;
    char mark = field_grouped(field, &grouped);
    bool plain = field_number(field, value);
    if (mark && !(plain && all_have_decimals)) {
        if (plain && (mark == reader->decimal_mark || !reader->decimal_mark))
            return refuse(reader, reader->line, "'%.*s' is ambiguous: it could be %g or %.0f (write it without '%c')",
                          QUOTED(field), *value, grouped, mark);
        *value = grouped;
    } else if (!plain) {
        return refuse(reader, reader->line, "'%.*s' is not a number (the header is N K H T D)", QUOTED(field));
    }
    return MIXPLAN_OK;
}

static bool looks_like_walls(Fields row) {
    int count = 0;
    for (Field field; fields_next(&row, &field); count++)
        if (field.length != 1 || !strchr("01", field.text[0])) return false;
    return count > SIZE_COUNT;
}

/* Finds the header's line, and refuses one that plainly has the wrong shape. */
static Status find_header(InstanceReader *reader) {
    enum { MOST_TITLES = 1000 };
    Census census, next;
    int titles = 0;
    do {
        if (!next_row(reader, &census) || titles > MOST_TITLES)
            return refuse(reader, 1, "%s: expected the header N K H T D", titles ? "no numbers" : "the file is empty");
    } while (is_title(*reader, census) && ++titles);
    if (looks_like_walls(reader->row))
        return refuse(reader, reader->line, "this looks like a plan's walls, not an instance's header N K H T D");
    InstanceReader ahead = *reader;
    bool colours_follow = next_row(&ahead, &next) && next.fields == 3;
    if (colours_follow && census.fields > 2 && (census.fields < SIZE_COUNT || (census.fields - SIZE_COUNT) % 3))
        return refuse(reader, reader->line, "the header has %d values, but needs the 5 numbers N K H T D%s",
                      census.fields, census.fields > SIZE_COUNT ? " (is there a separator inside a number?)" : "");
    return MIXPLAN_OK;
}

static Status read_header(InstanceReader *reader, double sizes[SIZE_COUNT]) {
    TRY(find_header(reader));
    reader->decimal_mark = find_decimal_mark(*reader);
    bool all_have_decimals = false;
    for (int which = 0; which < SIZE_COUNT; which++) {
        Field field;
        if (!next_field(reader, &field))
            return refuse(reader, reader->line, "the file ends after %d of the header's 5 numbers N K H T D", which);
        if (which == SIZE_N) all_have_decimals = field_grouped(field, &sizes[which]);
        TRY(read_size(reader, field, all_have_decimals, &sizes[which]));
        Error cause;
        if (instance_check_size(sizes, which, &cause)) return refuse(reader, reader->line, "%s", cause.message);
    }
    return MIXPLAN_OK;
}

static Status read_component(const InstanceReader *reader, Field field, double *value) {
    bool percent = field.length > 1 && field.text[field.length - 1] == '%';
    if (!field_number((Field){field.text, field.length - percent}, value))
        return refuse(reader, reader->line, "'%.*s' is not a number (a colour is three numbers from 0 to 1)",
                      QUOTED(field));
    if (percent) *value = round(*value * 1e10) / 1e12; /* the same double that "0.79463" gives for "79.463%" */
    if (*value < 0) return refuse(reader, reader->line, "colour %.*s is below 0", QUOTED(field));
    if (*value > 1)
        return refuse(reader, reader->line, "colour %.*s is above 1%s", QUOTED(field),
                      *value >= 2 && *value <= 255 ? " (divide 0-255 values by 255)" : "");
    *value = fabs(*value); /* -0 */
    return MIXPLAN_OK;
}

/* Line breaks carry no meaning to the contest, so numbers may be wrapped in any way. But where most lines are one
 * colour each, a line that holds part of a colour is a mistake, and reading on would shift every colour after it. If
 * the count of numbers is wrong anyway, the first such line is the best guess at where. */
static Status check_rows(InstanceReader reader, long needed) {
    long rows = 0, regular = 0, numbers = take_census(reader.row).fields;
    InstanceReader first_odd = {0};
    for (Census census; next_row(&reader, &census); rows++) {
        numbers += census.fields;
        regular += census.fields == 3;
        bool split_decimals = census.fields == 6 && reader.row.commas_separate && !reader.decimal_mark;
        if (!first_odd.line && (census.fields % 3 || split_decimals)) first_odd = reader;
    }
    if (!first_odd.line || (numbers == needed && 2 * regular <= rows)) return MIXPLAN_OK;
    Census odd = take_census(first_odd.row);
    double unused;
    Fields row = first_odd.row;
    for (Field field; odd.numbers < odd.fields && fields_next(&row, &field);)
        TRY(read_component(&first_odd, field, &unused));
    if (odd.fields > 3 && first_odd.row.commas_separate && !reader.decimal_mark)
        return refuse(&reader, first_odd.line,
                      "ambiguous commas: they seem to be both separators and decimal marks, giving %d numbers for one "
                      "colour (separate with semicolons, or use decimal points)",
                      odd.fields);
    if (odd.fields == 1 && 2 * regular <= rows) return MIXPLAN_OK; /* a number a line: the count will tell */
    return refuse(&reader, first_odd.line, "expected a colour's 3 numbers (C M Y), but found %d", odd.fields);
}

static Status read_colours(InstanceReader *reader, Instance *instance) {
    int tubes = instance->tube_count, targets = instance->target_count;
    if (reader->text->truncated)
        return refuse(reader, reader->line, "the file is above the limit of %d MB for an instance", LIMIT_MB);
    TRY(check_rows(*reader, 3L * (tubes + targets)));
    Field field;
    for (int i = 0; i < tubes + targets; i++) {
        double parts[3];
        for (int axis = 0; axis < 3; axis++) {
            if (!next_field(reader, &field))
                return refuse(reader, reader->line,
                              "the file ends after %d colours, but the header promises %d (K = %d tubes and H = %d "
                              "targets)",
                              i, tubes + targets, tubes, targets);
            TRY(read_component(reader, field, &parts[axis]));
        }
        *(i < tubes ? &instance->tubes[i] : &instance->targets[i - tubes]) = (Colour){parts[0], parts[1], parts[2]};
    }
    if (!next_field(reader, &field)) return MIXPLAN_OK;
    return refuse(reader, reader->line,
                  "extra data '%.*s' after the K = %d tubes and H = %d targets that the header promises", QUOTED(field),
                  tubes, targets);
}

/* Frees the text. */
static Status parse(Text *text, Instance **instance, Error *error) {
    split_lines(text->content.bytes);
    InstanceReader reader = {.text = text, .error = error, .cursor = text->content.bytes};
    double sizes[SIZE_COUNT] = {0};
    Instance *made = NULL;
    locale_t previous = locale_use_plain();
    Status status = read_header(&reader, sizes);
    if (!status) status = instance_allocate(sizes, &made, error);
    if (!status) status = read_colours(&reader, made);
    locale_restore(previous);
    text_free(text);
    if (status)
        mixplan_instance_free(made);
    else
        *instance = made;
    return status;
}

Status mixplan_instance_read(const char *path, Instance **instance, Error *error) {
    Text text;
    *instance = NULL;
    TRY(text_read(path, (size_t)LIMIT_MB << 20, &text, error));
    return parse(&text, instance, error);
}

Status mixplan_instance_parse(const char *name, const void *bytes, size_t size, Instance **instance, Error *error) {
    Text text;
    *instance = NULL;
    TRY(text_decode(name, bytes, size, &text, error));
    return parse(&text, instance, error);
}
