/* A results file is refused clearly, or can be reported in every format and keeps its rows once written. */
#include "bench/report/report.h"
#include "bench/results/reader.h"
#include "fuzz/fuzz.h"

static bool same_cell(const Row *a, const Row *b, Column column) {
    if (COLUMNS[column].kind == HOLDS_TEXT || !*a->text[column]) return !strcmp(a->text[column], b->text[column]);
    return a->number[column] == b->number[column];
}

static void require_same_rows(const Results *a, const Results *b) {
    REQUIRE(results_count(a) == results_count(b));
    for (size_t i = 0; i < results_count(a); i++)
        for (Column column = 0; column < COLUMN_COUNT; column++)
            REQUIRE(same_cell(&results_rows(a)[i], &results_rows(b)[i], column));
}

static void require_same_once_written(const Results *results) {
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(stream && !results_write(stream, results, NULL) && !fclose(stream));
    Results again = {0};
    REQUIRE(!results_parse(&again, FUZZ_NAME, text, size, NULL) && !results_settle(&again, NULL));
    require_same_rows(results, &again);
    results_free(&again);
    free(text);
}

static void report_all_ways(const Results *results) {
    Summary summary;
    FILE *nowhere = fopen("/dev/null", "w");
    REQUIRE(nowhere && !summary_make(results, NULL, &summary, NULL));
    Report report = {&summary, ALL_TABLES};
    REQUIRE(!report_write_text(nowhere, &report, NULL) && !report_write_markdown(nowhere, &report, NULL));
    REQUIRE(!report_write_json(nowhere, &report, NULL) && !report_write_html(nowhere, &report, NULL));
    REQUIRE(!report_write_latex(nowhere, &report, NULL));
    for (TableKind kind = 0; kind < TABLE_COUNT; kind++)
        REQUIRE(!report_write_csv(nowhere, &(Report){&summary, 1u << kind}, NULL));
    summary_free(&summary);
    fclose(nowhere);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Error error;
    Results results = {0};
    if (results_parse(&results, FUZZ_NAME, bytes, size, &error) || results_settle(&results, &error)) {
        require_clear_refusal(&error);
    } else if (results_count(&results)) {
        require_same_once_written(&results);
        report_all_ways(&results);
    }
    results_free(&results);
    return 0;
}
