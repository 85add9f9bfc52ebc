#include "bench/results/reader.h"

#include "text/csv.h"
#include "text/numerals.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <string.h>

enum { LIMIT_BYTES = 1 << 30, NO_COLUMN = -1, SEED_BYTES = 32 };

/* Far above any score that the limits on instances allow, and far below where sums of scores overflow. */
static const double LARGEST_NUMBER = 1e19;

typedef struct {
    Results *results;
    Csv csv;
    const char *header[CSV_MAX_CELLS];
    int column_at[CSV_MAX_CELLS]; /* a Column, or COLUMN_COUNT plus an index among the others, or NO_COLUMN */
    int place_of[COLUMN_COUNT];   /* NO_COLUMN if the file lacks it */
    int named_width;              /* up to the last column with a name */
} ResultsReader;

static int other_column(Results *results, const char *name) {
    int index = 0;
    while (index < results_other_count(results) && strcmp(results_other_columns(results)[index], name) != 0) index++;
    if (index == results_other_count(results)) buffer_append(&results->other_columns, (const void *)&name, sizeof name);
    return COLUMN_COUNT + index;
}

/* "Memory MB" and "memory-mb" name the column memory_mb. */
static bool spells(const char *heading, const char *name) {
    for (;; heading++, name++) {
        heading += strspn(heading, " _-()");
        name += *name == '_';
        if (tolower((unsigned char)*heading) != tolower((unsigned char)*name)) return false;
        if (!*name) return true;
    }
}

static int column_named(Results *results, const char *name) {
    for (int column = 0; column < COLUMN_COUNT; column++)
        if (spells(name, COLUMNS[column].name)) return column;
    return *name ? other_column(results, csv_text(name)) : NO_COLUMN;
}

static Status read_header(ResultsReader *reader, Error *error) {
    Csv *csv = &reader->csv;
    TRY(csv_next(csv, error));
    for (int column = 0; column < COLUMN_COUNT; column++) reader->place_of[column] = NO_COLUMN;
    for (int i = 0; i < CSV_MAX_CELLS; i++) reader->column_at[i] = NO_COLUMN;
    for (int i = 0; i < csv->count; i++) {
        int column = reader->column_at[i] = column_named(reader->results, reader->header[i] = csv->cells[i]);
        if (column == NO_COLUMN) continue;
        for (int before = 0; before < i; before++)
            if (reader->column_at[before] == column)
                return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: two columns are named '%.80s'", csv->name, csv->line,
                            csv->cells[i]);
        if (column < COLUMN_COUNT) reader->place_of[column] = i;
        reader->named_width = i + 1;
    }
    for (Column column = COLUMN_SOLVER; column <= COLUMN_SCORE; column++)
        if (reader->place_of[column] == NO_COLUMN)
            return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: the header has no column '%s'", csv->name, csv->line,
                        COLUMNS[column].name);
    return reader->results->other_columns.failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

static const char *cell_of(const ResultsReader *reader, Column column) {
    int place = reader->place_of[column];
    return place != NO_COLUMN && place < reader->csv.count ? reader->csv.cells[place] : "";
}

/* Files that were joined with cat have their header more than once. */
static bool repeats_header(const ResultsReader *reader) {
    for (int i = 0; i < reader->named_width; i++)
        if (i >= reader->csv.count || strcmp(reader->csv.cells[i], reader->header[i]) != 0) return false;
    return true;
}

static bool is_cut_short(const ResultsReader *reader) {
    if (!reader->csv.unfinished) return false;
    if (reader->place_of[COLUMN_FINGERPRINT] == NO_COLUMN) return reader->csv.count < reader->named_width;
    return strlen(cell_of(reader, COLUMN_FINGERPRINT)) < FINGERPRINT_LENGTH;
}

static bool is_one_of(const char *cell, const char *const *words) {
    while (*words && strcasecmp(cell, *words) != 0) words++;
    return *words;
}

/* A solver may have such a name, but then its row has a status. */
static bool is_total(const ResultsReader *reader) {
    static const char *const WORDS[] = {"total", "totals", "grand total", "sum", "average", "mean", NULL};
    return reader->place_of[COLUMN_STATUS] != NO_COLUMN && !*cell_of(reader, COLUMN_STATUS) &&
           is_one_of(cell_of(reader, COLUMN_SOLVER), WORDS);
}

static bool is_seed(const char *cell) {
    char copy[SEED_BYTES];
    double seed;
    if (snprintf(copy, sizeof copy, "%s", cell) >= (int)sizeof copy) return false;
    return numeral_read(copy, '.', true, &seed);
}

/* Only names keep the spaces inside their quotes. A seed is a number, which a spreadsheet may pad. */
static const char *text_of(ResultsReader *reader, Column column) {
    const char *cell = cell_of(reader, column);
    bool is_name = *cell && (column == COLUMN_SOLVER || (column == COLUMN_CASE && !is_seed(cell)));
    return csv_text(is_name ? csv_name(&reader->csv, reader->place_of[column]) : cell);
}

static Status add_row(ResultsReader *reader, Error *error) {
    const Csv *csv = &reader->csv;
    Results *results = reader->results;
    Row row = {.file = csv->name, .line = csv->line, .order = results_count(results)};
    for (int column = 0; column < COLUMN_COUNT; column++) row.text[column] = text_of(reader, column);
    row.other_count = results_other_count(results);
    if (row.other_count && !(row.others = ARENA_NEW(&results->arena, const char *, row.other_count)))
        return FAIL_MEMORY(error);
    for (int i = 0; i < csv->count; i++) {
        if (i >= csv->width && *csv->cells[i])
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s:%ld: this row has %d cells, but the header has %d (a cell with a '%c' in it needs quotes)",
                        csv->name, csv->line, csv->count, csv->width, csv->separator);
        if (row.others && reader->column_at[i] >= COLUMN_COUNT)
            row.others[reader->column_at[i] - COLUMN_COUNT] = csv_text(csv->cells[i]);
    }
    buffer_append(&results->rows, &row, sizeof row);
    return results->rows.failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

static Status add_rows(ResultsReader *reader, Error *error) {
    Csv *csv = &reader->csv;
    for (;;) {
        TRY(csv_next(csv, error));
        if (!csv->count) return MIXPLAN_OK;
        const char *defect = is_total(reader) ? "is a total" : is_cut_short(reader) ? "is cut short" : NULL;
        if (defect)
            buffer_printf(&reader->results->warnings, "%s:%ld: this row %s, and is left out\n", csv->name, csv->line,
                          defect);
        else if (!repeats_header(reader))
            TRY(add_row(reader, error));
    }
}

/* The first number that can be read only one way speaks for the file. Failing that, the separator does. */
static char decimal_mark_of(const Row *rows, const Row *end, char separator) {
    for (const Row *row = rows; row < end; row++)
        for (int column = 0; column < COLUMN_COUNT; column++)
            if (COLUMNS[column].kind != HOLDS_TEXT && numeral_decimal_mark(row->text[column]))
                return numeral_decimal_mark(row->text[column]);
    return separator == ';' ? ',' : '.';
}

/* How R, pandas and spreadsheets write that a value is missing. */
static const char *const MISSING[] = {"", "NA", "N/A", "#N/A", "NaN", "null", "None", "-", NULL};

static Status read_number(Row *row, Column column, char decimal_mark, Error *error) {
    char *cell = (char *)row->text[column]; /* any cell with something in it lies in the file's text */
    bool whole = COLUMNS[column].kind == HOLDS_WHOLE;
    if ((*cell < '0' || *cell > '9') && is_one_of(cell, MISSING))
        row->text[column] = "";
    else if (!numeral_read(cell, decimal_mark, whole, &row->number[column]) || row->number[column] > LARGEST_NUMBER)
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: %s '%.*s' is not a %snumber from 0 to %g", row->file, row->line,
                    COLUMNS[column].name, text_excerpt_length(cell, strlen(cell)), cell, whole ? "whole " : "",
                    LARGEST_NUMBER);
    return MIXPLAN_OK;
}

/* A spreadsheet takes a seed for a number. It may add ".00" or marks between thousands, which come off again. It may
 * also round a long seed to "1.84467E+19", and then only the fingerprint tells two such cases apart. */
static Status restore_seed(Results *results, Row *row, char decimal_mark, Error *error) {
    char *name = (char *)row->text[COLUMN_CASE], copy[SEED_BYTES];
    double seed;
    if (!strpbrk(name, ".,' \xC2\xE2") && !strstr(name, "E+")) return MIXPLAN_OK;
    if (snprintf(copy, sizeof copy, "%s", name) >= (int)sizeof copy) return MIXPLAN_OK;
    if (!numeral_read(copy, decimal_mark, true, &seed)) return MIXPLAN_OK;
    if (!strpbrk(copy, "eE") || !*row->text[COLUMN_FINGERPRINT]) {
        memcpy(name, copy, strlen(copy) + 1);
        return MIXPLAN_OK;
    }
    size_t size = sizeof copy + FINGERPRINT_LENGTH + 1;
    if (!(name = ARENA_NEW(&results->arena, char, size))) return FAIL_MEMORY(error);
    snprintf(name, size, "%s %.*s", copy, FINGERPRINT_LENGTH, row->text[COLUMN_FINGERPRINT]);
    row->text[COLUMN_CASE] = name;
    return MIXPLAN_OK;
}

/* Afterwards a row has the status "ok" and a score, or another status and 0. */
static Status settle_status(Row *row, Error *error) {
    const char **status = &row->text[COLUMN_STATUS];
    bool claims_ok = !**status || !strcasecmp(*status, "ok");
    if (claims_ok && isnan(row->number[COLUMN_SCORE]))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: this row has no score", row->file, row->line);
    if (!claims_ok && row_solved(row))
        return FAIL(
            error, MIXPLAN_BAD_INPUT,
            "%s:%ld: the status '%.80s' marks a failure, but the score is not 0 (a run that scored has the status ok)",
            row->file, row->line, *status);
    if (claims_ok) {
        *status = row_solved(row) ? "ok" : "failed";
    } else {
        row->text[COLUMN_SCORE] = "0";
        row->number[COLUMN_SCORE] = 0;
    }
    return MIXPLAN_OK;
}

static Status interpret(Results *results, Row *row, char decimal_mark, Error *error) {
    for (Column column = COLUMN_SOLVER; column <= COLUMN_CASE; column++)
        if (!*row->text[column])
            return FAIL(error, MIXPLAN_BAD_INPUT, "%s:%ld: this row has no %s (delete rows of totals and notes)",
                        row->file, row->line, COLUMNS[column].name);
    for (int column = 0; column < COLUMN_COUNT; column++) {
        row->number[column] = NAN;
        if (COLUMNS[column].kind != HOLDS_TEXT) TRY(read_number(row, column, decimal_mark, error));
    }
    TRY(restore_seed(results, row, decimal_mark, error));
    return settle_status(row, error);
}

/* A spreadsheet saves what it shows, so a narrow column turns 243,817 into 2.44E+05. */
static void check_parts(Results *results, const Row *rows, const Row *end) {
    const Row *first = NULL;
    size_t count = 0;
    for (const Row *row = rows; row < end; row++) {
        double score = row->number[COLUMN_SCORE],
               sum = 1 + row->number[COLUMN_WASTE_COST] + row->number[COLUMN_ERROR_COST];
        if (row_solved(row) && fabs(score - sum) > 4 * DBL_EPSILON * score && !count++) first = row;
    }
    if (!first) return;
    buffer_printf(&results->warnings, "%s:%ld: the score %s is not 1 + waste_cost %s + error_cost %s", first->file,
                  first->line, first->text[COLUMN_SCORE], first->text[COLUMN_WASTE_COST],
                  first->text[COLUMN_ERROR_COST]);
    if (count > 1) buffer_printf(&results->warnings, ", and so in %zu rows in all", count);
    buffer_printf(&results->warnings, " (a spreadsheet may have rounded the numbers)\n");
}

/* Takes over the text. */
static Status add_text(Results *results, Text *text, Error *error) {
    buffer_append(&results->texts, &text->content, sizeof text->content);
    if (results->texts.failed) {
        text_free(text);
        return FAIL_MEMORY(error);
    }
    if (text->truncated)
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s:1: above the limit of %d MB", text->name, LIMIT_BYTES >> 20);
    ResultsReader reader = {.results = results};
    if (!csv_open(&reader.csv, text, "solver", "score"))
        return FAIL(error, MIXPLAN_BAD_INPUT,
                    "%s:1: this is not a results file: no line names the columns solver, case and score", text->name);
    size_t first = results_count(results);
    TRY(read_header(&reader, error));
    TRY(add_rows(&reader, error));
    if (first == results_count(results)) return MIXPLAN_OK;
    Row *rows = results_rows(results) + first, *end = results_rows(results) + results_count(results);
    char decimal_mark = decimal_mark_of(rows, end, reader.csv.separator);
    for (Row *row = rows; row < end; row++) TRY(interpret(results, row, decimal_mark, error));
    check_parts(results, rows, end);
    return MIXPLAN_OK;
}

Status results_read(Results *results, const char *path, Error *error) {
    Text text;
    TRY(text_read(path, LIMIT_BYTES, &text, error));
    return add_text(results, &text, error);
}

Status results_parse(Results *results, const char *name, const void *bytes, size_t size, Error *error) {
    Text text;
    TRY(text_decode(name, bytes, size, &text, error));
    return add_text(results, &text, error);
}

Status results_gather(Results *results, char *const *paths, int count, Error *error) {
    for (int i = 0; i < count; i++) TRY(results_read(results, paths[i], error));
    return results_settle(results, error);
}
