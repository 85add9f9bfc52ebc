/* Reads a recipe book from CSV. */
#include "base/maths.h"
#include "base/number.h"
#include "problem/book.h"
#include "text/csv.h"
#include "text/numerals.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_BYTES = 512 << 20, NO_COLUMN = -1 };

/* Other solvers print their zeros as anything down to this. */
static const double LEAST_ZERO = -1e-9;

typedef struct {
    const char *label;
    int target;
} LabelledRow;

typedef struct {
    const Instance *instance;
    Csv csv;
    int target_column, batch_column, tube_columns[MIXPLAN_MAX_TUBES];
    Book *book;
    char **cells;        /* as the book's amounts; they are read once the decimal mark is known */
    LabelledRow *labels; /* for each target */
    char decimal_mark;   /* as some cell shows it for certain; else 0 */
} BookReader;

#define REFUSE_LINE(reader, error, format, ...)                                                                        \
    FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: " format, (reader)->csv.name, (reader)->csv.line, __VA_ARGS__)

static int excerpt(const char *cell) { return text_excerpt_length(cell, strlen(cell)); }

static Status read_heading(BookReader *reader, int column, Error *error) {
    const char *name = reader->csv.cells[column];
    int tubes = reader->instance->tube_count, *place = NULL;
    uint64_t tube;
    if (!strcasecmp(name, "target")) place = &reader->target_column;
    if (!strcasecmp(name, "batch")) place = &reader->batch_column;
    if (!strncasecmp(name, "tube", 4) && (name[4] == '_' || name[4] == ' ') && number_parse_whole(name + 5, &tube)) {
        if (tube >= (uint64_t)tubes)
            return REFUSE_LINE(reader, error, "there is a column %.*s, but the instance's tubes are 0 to %d",
                               excerpt(name), name, tubes - 1);
        place = &reader->tube_columns[tube];
    }
    if (place && *place != NO_COLUMN)
        return REFUSE_LINE(reader, error, "two columns are named %.*s", excerpt(name), name);
    if (place) *place = column;
    return MIXPLAN_OK;
}

static Status read_header(BookReader *reader, Text *text, Error *error) {
    int tubes = reader->instance->tube_count;
    static const char *const SIGNS[] = {"tube_0", "tube 0", "tube_1"};
    int sign = 0;
    while (sign < COUNT_OF(SIGNS) && !csv_open(&reader->csv, text, "target", SIGNS[sign])) sign++;
    if (sign == COUNT_OF(SIGNS))
        return FAIL(error, MIXPLAN_BAD_INPUT,
                    "%s:1: not a recipe book: no line names the columns target, tube_0, tube_1 and so on", text->name);
    TRY(csv_next(&reader->csv, error));
    reader->target_column = reader->batch_column = NO_COLUMN;
    for (int k = 0; k < tubes; k++) reader->tube_columns[k] = NO_COLUMN;
    for (int column = 0; column < reader->csv.count; column++) TRY(read_heading(reader, column, error));
    if (reader->target_column == NO_COLUMN) return REFUSE_LINE(reader, error, "there is no column %s", "target");
    for (int k = 0; k < tubes; k++)
        if (reader->tube_columns[k] == NO_COLUMN)
            return REFUSE_LINE(reader, error, "there is no column tube_%d; the instance's tubes are 0 to %d", k,
                               tubes - 1);
    return MIXPLAN_OK;
}

/* NULL if it is empty, or the row ends before it. */
static char *cell_in(const Csv *csv, int column) {
    return column < csv->count && *csv->cells[column] ? csv->cells[column] : NULL;
}

static Status check_width(const BookReader *reader, Error *error) {
    const Csv *csv = &reader->csv;
    for (int column = csv->width; column < csv->count; column++)
        if (cell_in(csv, column))
            return REFUSE_LINE(reader, error,
                               "the row has more cells than the header's %d (decimal commas need quotes, or "
                               "semicolons between the cells)",
                               csv->width);
    for (int k = 0; k < reader->instance->tube_count && csv->unfinished; k++)
        if (reader->tube_columns[k] >= csv->count)
            return REFUSE_LINE(reader, error, "the file ends in the middle of a row, before tube_%d", k);
    return MIXPLAN_OK;
}

static Status read_target(const BookReader *reader, int *target, Error *error) {
    char *cell = cell_in(&reader->csv, reader->target_column);
    int last = reader->instance->target_count - 1;
    double number;
    if (!cell) return REFUSE_LINE(reader, error, "the row names no target; give a number from 0 to %d", last);
    if (!numeral_read(cell, reader->csv.separator == ';' ? ',' : '.', true, &number) || number > last)
        return REFUSE_LINE(reader, error, "target '%.*s' is not a whole number from 0 to %d", excerpt(cell), cell,
                           last);
    *target = (int)number;
    if (!reader->book->line_of[*target]) return MIXPLAN_OK;
    return REFUSE_LINE(reader, error, "target %d has a row already, on line %ld", *target,
                       reader->book->line_of[*target]);
}

static Status read_row(BookReader *reader, Error *error) {
    Book *book = reader->book;
    int target;
    TRY(check_width(reader, error));
    TRY(read_target(reader, &target, error));
    book->line_of[target] = reader->csv.line;
    for (int k = 0; k < book->tube_count; k++) {
        char *cell = cell_in(&reader->csv, reader->tube_columns[k]);
        reader->cells[(size_t)target * (size_t)book->tube_count + (size_t)k] = cell;
        if (cell && !reader->decimal_mark) reader->decimal_mark = numeral_decimal_mark(cell);
    }
    if (!book->batch_of) return MIXPLAN_OK;
    reader->labels[target] = (LabelledRow){cell_in(&reader->csv, reader->batch_column), target};
    if (reader->labels[target].label) return MIXPLAN_OK;
    return book_refuse_row(book, target, error, "its batch has no label (for shares, leave out the column 'batch')");
}

static Status read_rows(BookReader *reader, Error *error) {
    const Book *book = reader->book;
    long last_line = reader->csv.line;
    for (;;) {
        TRY(csv_next(&reader->csv, error));
        if (!reader->csv.count) break;
        TRY(read_row(reader, error));
        last_line = reader->csv.line;
    }
    int missing = 0, first = 0;
    for (int t = book->target_count - 1; t >= 0; t--)
        if (!book->line_of[t]) {
            missing++;
            first = t;
        }
    if (!missing) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: the book ends with no row for target %d; it lacks %d of the %d",
                book->name, last_line, first, missing, book->target_count);
}

/* From the first digit that is not 0 to the last, in a number's plain form. */
static int significant_digits(const char *number) {
    int digits = 0, significant = 0;
    for (; *number && (*number | 32) != 'e'; number++) {
        digits += *number != '.' && (digits || *number != '0');
        if (*number >= '1') significant = digits;
    }
    return significant;
}

/* Also takes a minus sign, so that the amount can be refused for what it is, and a percentage. */
static bool read_amount(char *cell, char decimal_mark, double *amount, int *digits) {
    char number[64];
    size_t sign = *cell == '-' ? 1 : strncmp(cell, "\xE2\x88\x92", 3) ? 0 : 3;
    size_t length = strlen(cell + sign);
    if (!length || length >= sizeof number) return false;
    memcpy(number, cell + sign, length + 1);
    bool percent = number[length - 1] == '%';
    size_t lead = strspn(number, "0123456789.,");
    if (percent && number[lead + (size_t)text_space_length(number + lead)] == '%') number[lead] = '\0';
    if (!numeral_read(number, decimal_mark, false, amount)) return false;
    *amount = (sign ? -*amount : *amount) / (percent ? 100 : 1);
    if (*amount <= 0 && *amount >= LEAST_ZERO) *amount = 0;
    if (*amount != floor(*amount)) *digits = max_int(*digits, significant_digits(number));
    return true;
}

static Status read_amounts(BookReader *reader, Error *error) {
    Book *book = reader->book;
    char mark = reader->decimal_mark;
    if (!mark) mark = reader->csv.separator == ';' ? ',' : '.';
    int digits = 0;
    char **cell = reader->cells;
    for (int t = 0; t < book->target_count; t++)
        for (int k = 0; k < book->tube_count; k++, cell++)
            if (*cell && !read_amount(*cell, mark, &book_row(book, t)[k], &digits))
                return book_refuse_row(book, t, error, "tube_%d '%.*s' is not a number", k, excerpt(*cell), *cell);
    book->rounding = digits ? pow(10, -digits) : 0;
    return MIXPLAN_OK;
}

static int by_label(const void *a, const void *b) {
    return strcmp(((const LabelledRow *)a)->label, ((const LabelledRow *)b)->label);
}

static void number_batches(Book *book, LabelledRow *rows) {
    qsort(rows, (size_t)book->target_count, sizeof *rows, by_label);
    for (int i = 0, batch = 0; i < book->target_count; i++) {
        batch += i > 0 && by_label(&rows[i - 1], &rows[i]);
        book->batch_of[rows[i].target] = batch;
    }
}

static Status read_book(BookReader *reader, Text *text, Arena *arena, Error *error) {
    const Instance *instance = reader->instance;
    if (text->truncated)
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the file is above the limit of %d MB", text->name, MOST_BYTES >> 20);
    TRY(read_header(reader, text, error));
    reader->book = book_allocate(instance, text->name, reader->batch_column != NO_COLUMN);
    reader->cells = ARENA_NEW(arena, char *, (size_t)instance->target_count *(size_t)instance->tube_count);
    reader->labels = ARENA_NEW(arena, LabelledRow, instance->target_count);
    if (!reader->book || arena->failed) return FAIL_MEMORY(error);
    TRY(read_rows(reader, error));
    TRY(read_amounts(reader, error));
    if (reader->book->batch_of) number_batches(reader->book, reader->labels);
    return book_check(reader->book, error);
}

/* Frees the text. */
static Status book_from_text(const Instance *instance, Text *text, Book **book, Error *error) {
    Arena arena = {0};
    BookReader reader = {.instance = instance};
    Status status = read_book(&reader, text, &arena, error);
    arena_free(&arena);
    text_free(text);
    if (status)
        mixplan_book_free(reader.book);
    else
        *book = reader.book;
    return status;
}

Status mixplan_book_read(const Instance *instance, const char *path, Book **book, Error *error) {
    *book = NULL;
    Text text;
    TRY(text_read(path, MOST_BYTES, &text, error));
    return book_from_text(instance, &text, book, error);
}

Status mixplan_book_parse(const Instance *instance, const char *name, const void *bytes, size_t size, Book **book,
                          Error *error) {
    *book = NULL;
    Text text;
    TRY(text_decode(name, bytes, size, &text, error));
    return book_from_text(instance, &text, book, error);
}
