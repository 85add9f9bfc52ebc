/* A report as one page that needs no network. The tables are plain HTML, and the scripts in page/ draw the plots. */
#include "bench/report/report.h"
#include "text/plotting.h"

static void write_row(FILE *stream, const Table *table, const char *tag, const char **cell) {
    fputs("<tr>", stream);
    for (int column = 0; column < table->columns; column++, *cell = table_next_cell(*cell)) {
        fprintf(stream, "<%s%s>", tag, table->numeric >> column & 1 ? "" : " class=\"text\"");
        escape_html(stream, *cell);
        fprintf(stream, "</%s>", tag);
    }
    fputs("</tr>\n", stream);
}

static void write_table(FILE *stream, const Table *table) {
    fprintf(stream, "<h2>%s</h2>\n", table->title);
    const char *cell = table->cells.bytes;
    if (table->prose) {
        for (size_t i = 1; i < table->cell_count; i++) {
            fputs("<p>", stream);
            escape_html(stream, cell = table_next_cell(cell));
            fputs("</p>\n", stream);
        }
        return;
    }
    fputs("<div class=\"scrolls\"><table><thead>", stream);
    write_row(stream, table, "th", &cell);
    fputs("</thead><tbody>\n", stream);
    for (size_t row = 1; row < table->cell_count / table->columns; row++) write_row(stream, table, "td", &cell);
    fputs("</tbody></table></div>\n", stream);
}

/* The layout of these arrays is `RunRow` in page/data.js. */
static void write_runs(FILE *stream, const Entrant *solver) {
    for (const Run *run = solver->runs; run < solver->runs + solver->run_count; run++) {
        const CaseFacts *facts = run->facts;
        const double numbers[] = {run->row->number[COLUMN_SCORE],
                                  run->row->number[COLUMN_SECONDS],
                                  facts->number[COLUMN_T],
                                  facts->number[COLUMN_BOUND],
                                  facts->best,
                                  facts->fastest};
        fputs(run > solver->runs ? ",\n[" : "[", stream);
        escape_json(stream, run->row->text[COLUMN_CASE]);
        for (int i = 0; i < COUNT_OF(numbers); i++) {
            fputc(',', stream);
            report_write_number(stream, numbers[i]);
        }
        fputc(']', stream);
    }
}

static void write_data(FILE *stream, const Summary *summary) {
    fputs("<script type=\"application/json\" id=\"data\">{\"solvers\":[", stream);
    for (int i = 0; i < summary->solver_count; i++) {
        fputs(i ? ",\n{\"name\":" : "{\"name\":", stream);
        escape_json(stream, summary->solvers[i].name);
        fputs(",\"runs\":[", stream);
        write_runs(stream, &summary->solvers[i]);
        fputs("]}", stream);
    }
    fputs("],\n\"records\":[", stream);
    bool comparable = false;
    const Lines *overall = &summary->grouped[GROUPED_OVERALL];
    for (size_t i = 0; i < overall->count; i++) comparable |= overall->lines[i].figures[FIGURE_RECORD_CASES] > 0;
    for (int i = 0; comparable && i < summary->records.count; i++) {
        const Record *band = &summary->records.bands[i];
        fprintf(stream, "%s{\"from\":%.0f,\"below\":%.0f,\"cases\":%.0f,\"contestant\":%.0f,\"author\":%.0f}",
                i ? ",\n" : "", band->operations_from, band->operations_below, band->cases, band->best_contestant,
                band->best_with_author);
    }
    fputs("]}</script>\n", stream);
}

static void write_embedded(FILE *stream, const char *ending, const char *tag) {
    for (const EmbeddedFile *file = embedded_report; file->name; file++)
        if (!strcmp(strrchr(file->name, '.'), ending)) fprintf(stream, "<%s>\n%s</%s>\n", tag, file->text, tag);
}

Status report_write_html(FILE *stream, const void *context, Error *error) {
    const Report *report = context;
    const Summary *summary = report->summary;
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<title>mixplan benchmark</title>\n",
          stream);
    write_embedded(stream, ".css", "style");
    fprintf(stream, "</head>\n<body>\n<h1>Benchmark of %d solver%s on %zu case%s</h1>\n", summary->solver_count,
            summary->solver_count == 1 ? "" : "s", summary->case_count, summary->case_count == 1 ? "" : "s");
    unsigned above_plots = 1u << TABLE_OVERALL;
    TRY(tables_write(stream, summary, report->tables & above_plots, write_table, error));
    fputs("<h2>Plots</h2>\n<div id=\"plots\"></div>\n", stream);
    plotting_write(stream);
    TRY(tables_write(stream, summary, report->tables & ~above_plots, write_table, error));
    write_data(stream, summary);
    write_embedded(stream, ".js", "script");
    fputs("</body>\n</html>\n", stream);
    return MIXPLAN_OK;
}
