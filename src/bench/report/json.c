/* A report for scripts. Its keys may be added to, and never change. */
#include "bench/report/notes.h"
#include "bench/report/report.h"
#include "text/escape.h"

#include <math.h>

void report_write_number(FILE *stream, double value) {
    if (fabs(value) < 1e12 && value == floor(value)) /* several times faster, and most numbers are whole */
        fprintf(stream, "%lld", (long long)value);
    else if (isfinite(value))
        fprintf(stream, "%.12g", value);
    else
        fputs("null", stream);
}

void report_write_cell(FILE *stream, CaseCell cell) {
    if (cell.text)
        escape_json(stream, cell.text);
    else
        report_write_number(stream, cell.number);
}

static void write_member(FILE *stream, const char *key, double value) {
    fprintf(stream, ", \"%s\": ", key);
    report_write_number(stream, value);
}

static void write_line(FILE *stream, const Summary *summary, Grouping grouping, const Line *line) {
    fputs("{\"solver\": ", stream);
    escape_json(stream, summary->solvers[line->solver].name);
    if (grouping == GROUPED_OVERALL) {
        fputs(", \"options\": ", stream);
        escape_json(stream, summary->solvers[line->solver].options);
    } else {
        write_member(stream, "from", line->from);
        write_member(stream, "to", line->to);
    }
    for (Figure figure = 0; figure < FIGURE_COUNT; figure++)
        write_member(stream, FIGURE_KEYS[figure], line->figures[figure]);
    fputc('}', stream);
}

static Status write_warnings(FILE *stream, const Summary *summary, Error *error) {
    Table table = warnings_table(summary);
    bool failed = table.cells.failed;
    fputs(",\n  \"warnings\": [", stream);
    const char *cell = table.cells.bytes;
    for (size_t i = 1; !failed && i < table.cell_count; i++) {
        if (i > 1) fputs(", ", stream);
        escape_json(stream, cell = table_next_cell(cell));
    }
    fputc(']', stream);
    buffer_free(&table.cells);
    return failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

static void write_cases(FILE *stream, const Summary *summary) {
    CaseColumns columns = case_columns(summary);
    fputs(",\n  \"by_case\": [", stream);
    for (const Run *run = summary->ranked; run < summary->ranked + summary->run_count; run++) {
        fputs(run > summary->ranked ? ",\n    {" : "\n    {", stream);
        for (int i = 0; i < columns.count; i++) {
            if (i) fputs(", ", stream);
            escape_json(stream, columns.items[i].key);
            fputs(": ", stream);
            report_write_cell(stream, case_cell(&columns.items[i], run));
        }
        fputc('}', stream);
    }
    fputs("\n  ]", stream);
}

Status report_write_json(FILE *stream, const void *context, Error *error) {
    const Summary *summary = ((const Report *)context)->summary;
    fprintf(stream,
            "{\n  \"cases\": %zu,\n  \"runs\": %zu,\n  \"resamples\": %d,\n  \"baseline\": ", summary->case_count,
            summary->run_count, summary->resamples);
    escape_json(stream, summary->solvers[summary->baseline].name);
    fputs(",\n  \"how_failures_count\": ", stream);
    escape_json(stream, HOW_FAILURES_COUNT);
    TRY(write_warnings(stream, summary, error));
    for (Grouping grouping = 0; grouping < GROUPING_COUNT; grouping++) {
        const char *group = grouping_name(grouping);
        fprintf(stream, ",\n  \"%s%s\": [", group ? "by_" : "", group ? group : "solvers");
        const Lines *lines = &summary->grouped[grouping];
        for (size_t i = 0; i < lines->count; i++) {
            fputs(i ? ",\n    " : "\n    ", stream);
            write_line(stream, summary, grouping, &lines->lines[i]);
        }
        fputs("\n  ]", stream);
    }
    write_cases(stream, summary);
    fputs("\n}\n", stream);
    return MIXPLAN_OK;
}
