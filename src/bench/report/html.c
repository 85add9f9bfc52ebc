/* A report as one page that needs no network. The scripts in page/ draw the plots and the table of cases, and the other
 * tables are plain HTML. */
#include "bench/report/links.h"
#include "bench/report/notes.h"
#include "bench/report/report.h"
#include "text/plotting.h"

static void write_row(FILE *stream, const Table *table, bool headings, const char **cell) {
    fputs("<tr>", stream);
    for (int column = 0; column < table->columns; column++, *cell = table_next_cell(*cell)) {
        bool name = column < table->name_columns, number = table->numeric >> column & 1;
        const char *tag = headings || name ? "th" : "td";
        fprintf(stream, "<%s%s>", tag, name ? " class=\"name\"" : number ? "" : " class=\"text\"");
        bool wraps = name || !number;
        if (wraps) fputs("<span>", stream);
        escape_html(stream, *cell);
        fprintf(stream, "%s</%s>", wraps ? "</span>" : "", tag);
    }
    fputs("</tr>\n", stream);
}

static void write_paragraph(FILE *stream, const char *kind, const char *text) {
    fprintf(stream, "<p class=\"%s\">", kind);
    escape_html(stream, text);
    fputs("</p>\n", stream);
}

static void write_table(FILE *stream, const Table *table) {
    bool warnings = table->title == WARNINGS_TITLE;
    if (!warnings) fprintf(stream, "<h2>%s</h2>\n", table->title);
    const char *cell = table->cells.bytes;
    for (size_t i = 1; table->prose && i < table->cell_count; i++)
        write_paragraph(stream, warnings ? "warning" : "note", cell = table_next_cell(cell));
    if (table->prose) return;
    fprintf(stream, "<div class=\"scrolls\" tabindex=\"0\" role=\"region\" aria-label=\"%s\"><table><thead>",
            table->title);
    write_row(stream, table, true, &cell);
    fputs("</thead><tbody>\n", stream);
    for (size_t row = 1; row < table->cell_count / table->columns; row++) write_row(stream, table, false, &cell);
    fputs("</tbody></table></div>\n", stream);
    if (table->footnote) write_paragraph(stream, "footnote", table->footnote);
}

static void write_columns(FILE *stream, const CaseColumns *columns) {
    fputs("\"columns\":[", stream);
    for (const CaseColumn *column = columns->items; column < columns->items + columns->count; column++) {
        if (!column->filled) continue;
        fputs(column > columns->items ? ",{\"key\":" : "{\"key\":", stream);
        escape_json(stream, column->key);
        fputs(",\"heading\":", stream);
        escape_json(stream, column->heading);
        fprintf(stream, ",\"rounded\":%s}", column->readable == readable_amount ? "true" : "false");
    }
    fputs("],\n", stream);
}

static Status write_runs(FILE *stream, const Report *report, Error *error) {
    const Summary *summary = report->summary;
    CaseColumns columns = case_columns(summary);
    write_columns(stream, &columns);
    Buffer folder = {0}, link = {0};
    Status status = report->plans ? link_to_folder(report->path, report->plans, &folder, error) : MIXPLAN_OK;
    fprintf(stream, "\"plans\":\"%s\",\"rows\":[", !status && folder.size ? folder.bytes : "");
    for (const Run *run = summary->ranked; !status && run < summary->ranked + summary->run_count; run++) {
        fputs(run > summary->ranked ? ",\n[" : "[", stream);
        for (int i = 0; i < columns.count; i++) {
            if (!columns.items[i].filled) continue;
            report_write_cell(stream, case_cell(&columns.items[i], run));
            fputc(',', stream);
        }
        if (report->plans) link_to_run(report->plans, run->row, &link);
        if (link.failed) status = FAIL_MEMORY(error);
        fprintf(stream, "\"%s\"]", link.size ? link.bytes : "");
    }
    fputs("],\n", stream);
    buffer_free(&folder);
    buffer_free(&link);
    return status;
}

/* This is `PageData` in page/data.js. */
static Status write_data(FILE *stream, const Report *report, Error *error) {
    const Summary *summary = report->summary;
    fputs("<script type=\"application/json\" id=\"data\">{", stream);
    TRY(write_runs(stream, report, error));
    fputs("\"solvers\":[", stream);
    for (int i = 0; i < summary->solver_count; i++) {
        if (i) fputc(',', stream);
        escape_json(stream, summary->solvers[i].name);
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
    return MIXPLAN_OK;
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
    unsigned overall = report->tables & 1u << TABLE_OVERALL, cases = report->tables & 1u << TABLE_CASES;
    TRY(tables_write(stream, &(Report){summary, overall}, true, write_table, error));
    write_paragraph(stream, "footnote", HOW_TO_READ_INTERVALS);
    fputs("<h2>Plots</h2>\n<div id=\"plots\"></div>\n", stream);
    plotting_write(stream);
    if (cases) {
        fputs("<h2>Cases</h2>\n<div id=\"cases\"><noscript>This table needs JavaScript.</noscript></div>\n", stream);
        write_paragraph(stream, "footnote", case_table_legend(summary));
    }
    TRY(tables_write(stream, &(Report){summary, report->tables & ~overall & ~cases}, false, write_table, error));
    TRY(write_data(stream, report, error));
    write_embedded(stream, ".js", "script");
    fputs("</body>\n</html>\n", stream);
    return MIXPLAN_OK;
}
