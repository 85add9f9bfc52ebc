#include "bench/results/results.h"

#include "base/number.h"
#include "text/csv.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

const ColumnInfo COLUMNS[COLUMN_COUNT] = {
    [COLUMN_SOLVER] = {"solver", HOLDS_TEXT},
    [COLUMN_CASE] = {"case", HOLDS_TEXT},
    [COLUMN_SCORE] = {"score", HOLDS_WHOLE},
    [COLUMN_STATUS] = {"status", HOLDS_TEXT},
    [COLUMN_K] = {"K", HOLDS_WHOLE},
    [COLUMN_T] = {"T", HOLDS_WHOLE},
    [COLUMN_D] = {"D", HOLDS_WHOLE},
    [COLUMN_WASTE_COST] = {"waste_cost", HOLDS_WHOLE},
    [COLUMN_ERROR_COST] = {"error_cost", HOLDS_WHOLE},
    [COLUMN_BOUND] = {"bound", HOLDS_WHOLE},
    [COLUMN_SECONDS] = {"seconds", HOLDS_REAL},
    [COLUMN_MEMORY] = {"memory_mb", HOLDS_REAL},
    [COLUMN_OPTIONS] = {"options", HOLDS_TEXT},
    [COLUMN_REASON] = {"reason", HOLDS_TEXT},
    [COLUMN_STRATEGY] = {"strategy", HOLDS_TEXT},
    [COLUMN_OPERATIONS] = {"operations", HOLDS_WHOLE},
    [COLUMN_CPU_SECONDS] = {"cpu_seconds", HOLDS_REAL},
    [COLUMN_N] = {"N", HOLDS_WHOLE},
    [COLUMN_H] = {"H", HOLDS_WHOLE},
    [COLUMN_NEAREST] = {"nearest_score", HOLDS_WHOLE},
    [COLUMN_VERSION] = {"version", HOLDS_TEXT},
    [COLUMN_FINGERPRINT] = {"fingerprint", HOLDS_TEXT},
};

/* A shorter run is mostly the starting of processes. */
static const double LEAST_TIMED_SECONDS = 0.25, STARVED_BELOW_CORES = 0.7;

bool row_was_starved(const Row *row) {
    double seconds = row->number[COLUMN_SECONDS];
    if (!(seconds >= LEAST_TIMED_SECONDS && row->number[COLUMN_CPU_SECONDS] < STARVED_BELOW_CORES * seconds))
        return false;
    const char *options = row->text[COLUMN_OPTIONS], *timeout = strstr(options, "timeout=");
    return strstr(options, "time-limit") || (timeout && strtod(timeout + strlen("timeout="), NULL) != COMMAND_SECONDS);
}

int results_compare_names(const char *a, const char *b) { return strverscmp(a, b); }

static int compare_column(const Row *a, const Row *b, Column column) {
    return results_compare_names(a->text[column], b->text[column]);
}

static int compare_order(const Row *a, const Row *b) { return (a->order > b->order) - (a->order < b->order); }

static int by_solver(const void *a, const void *b) {
    int difference = compare_column(a, b, COLUMN_SOLVER);
    return difference ? difference : compare_order(a, b);
}

static int by_case(const void *a, const void *b) {
    int difference = compare_column(a, b, COLUMN_CASE);
    return difference ? difference : by_solver(a, b);
}

/* Among neighbours with the same `key`, every filled cell of `column` must be the same. */
static Status check_agreement(const Results *results, Column key, Column column, const char *advice, Error *error) {
    const Row *first = NULL;
    for (size_t i = 0; i < results_count(results); i++) {
        const Row *row = &results_rows(results)[i];
        if (!*row->text[column]) continue;
        if (!first || compare_column(first, row, key)) first = row;
        if (compare_column(first, row, column))
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s:%ld: the %s '%.80s' has %s '%.250s' here, but '%.250s' at %s:%ld (%s)", row->file,
                        row->line, COLUMNS[key].name, row->text[key], COLUMNS[column].name, row->text[column],
                        first->text[column], first->file, first->line, advice);
    }
    return MIXPLAN_OK;
}

static Status drop_repeats(Results *results, Error *error) {
    Row *rows = results_rows(results), *kept = rows;
    for (const Row *row = rows + 1; row < rows + results_count(results); row++) {
        assert(by_case(kept, row) <= 0); /* so repeats are neighbours, and `results_find` can bisect */
        if (compare_column(kept, row, COLUMN_CASE) || compare_column(kept, row, COLUMN_SOLVER))
            *++kept = *row;
        else if (kept->number[COLUMN_SCORE] != row->number[COLUMN_SCORE])
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s:%ld: '%.80s' scores %s on case '%.80s' here, but %s at %s:%ld (delete one of the rows, or "
                        "give one run another name)",
                        row->file, row->line, row->text[COLUMN_SOLVER], row->text[COLUMN_SCORE], row->text[COLUMN_CASE],
                        kept->text[COLUMN_SCORE], kept->file, kept->line);
    }
    results->rows.size = (size_t)(kept + 1 - rows) * sizeof(Row);
    return MIXPLAN_OK;
}

Status results_settle(Results *results, Error *error) {
    if (!results_count(results)) return MIXPLAN_OK;
    qsort(results_rows(results), results_count(results), sizeof(Row), by_solver);
    TRY(check_agreement(results, COLUMN_SOLVER, COLUMN_OPTIONS, "runs with other options need another name", error));
    qsort(results_rows(results), results_count(results), sizeof(Row), by_case);
    TRY(check_agreement(results, COLUMN_CASE, COLUMN_FINGERPRINT, "one name stands for two instances", error));
    return drop_repeats(results, error);
}

void results_drop(Results *results, bool (*drops)(const Row *, const void *context), const void *context) {
    size_t kept = 0;
    for (size_t i = 0; i < results_count(results); i++)
        if (!drops(&results_rows(results)[i], context)) results_rows(results)[kept++] = results_rows(results)[i];
    results->rows.size = kept * sizeof(Row);
}

const Row *results_find(const Results *results, const char *case_name, const char *solver) {
    Row wanted = {.text = {[COLUMN_CASE] = case_name, [COLUMN_SOLVER] = solver ? solver : ""}};
    const Row *rows = results_rows(results);
    size_t low = 0;
    for (size_t high = results_count(results); low < high;) {
        size_t middle = low + (high - low) / 2;
        if (by_case(&rows[middle], &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == results_count(results) || compare_column(&rows[low], &wanted, COLUMN_CASE)) return NULL;
    return solver && compare_column(&rows[low], &wanted, COLUMN_SOLVER) ? NULL : &rows[low];
}

void row_write_other(FILE *stream, const char *cell) {
    double number;
    if (number_parse(cell, &number))
        fputs(cell, stream);
    else
        csv_write_text(stream, cell);
}

void row_write(FILE *stream, const Row *row, int other_columns) {
    for (int column = 0; column < COLUMN_COUNT; column++) {
        if (column) fputc(',', stream);
        if (row->text[column]) csv_write_text(stream, row->text[column]);
    }
    for (int i = 0; i < other_columns; i++) {
        fputc(',', stream);
        if (i < row->other_count && row->others[i]) row_write_other(stream, row->others[i]);
    }
    fputc('\n', stream);
}

Status results_write(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Results *results = context;
    Row header = {.others = results_other_columns(results), .other_count = results_other_count(results)};
    for (int column = 0; column < COLUMN_COUNT; column++) header.text[column] = COLUMNS[column].name;
    row_write(stream, &header, header.other_count);
    for (size_t i = 0; i < results_count(results); i++)
        row_write(stream, &results_rows(results)[i], header.other_count);
    return MIXPLAN_OK;
}

void results_free(Results *results) {
    Buffer *texts = (Buffer *)(void *)results->texts.bytes;
    for (size_t i = 0; i < results->texts.size / sizeof *texts; i++) buffer_free(&texts[i]);
    buffer_free(&results->texts);
    buffer_free(&results->rows);
    buffer_free(&results->other_columns);
    buffer_free(&results->warnings);
    arena_free(&results->arena);
}
