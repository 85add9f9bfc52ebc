/* A report for the terminal, in Markdown or as CSV. */
#include "base/maths.h"
#include "bench/report/report.h"
#include "text/csv.h"

#include <ctype.h>

enum { PARAGRAPH_WIDTH = 100, WIDEST_PADDING = 60 };

/* East Asian scripts and emoji, from U+3000 up, mostly take two columns. */
static int text_width(const char *text) {
    int width = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        width += ((*at & 0xC0) != 0x80) + (*at >= 0xE3);
    return width;
}

static void write_paragraph(FILE *stream, const char *text) {
    fputc('-', stream);
    for (int column = 1, length; *text; text += length + (text[length] == ' ')) {
        length = (int)strcspn(text, " ");
        if (column > 1 && column + 1 + length > PARAGRAPH_WIDTH) column = fprintf(stream, "\n ") - 1;
        column += fprintf(stream, " %.*s", length, text);
    }
    fputc('\n', stream);
}

static void write_aligned(FILE *stream, const Table *table) {
    int widths[MOST_TABLE_COLUMNS] = {0};
    const char *cell = table->cells.bytes;
    for (size_t i = 0; i < table->cell_count; i++, cell = table_next_cell(cell))
        widths[i % table->columns] = max_int(widths[i % table->columns], min_int(text_width(cell), WIDEST_PADDING));
    cell = table->cells.bytes;
    for (size_t i = 0; i < table->cell_count; i++, cell = table_next_cell(cell)) {
        int column = (int)(i % table->columns), padding = max_int(widths[column] - text_width(cell), 0);
        bool right = table->numeric >> column & 1, last = column == table->columns - 1;
        fprintf(stream, "%*s%s%*s%s", right ? padding : 0, "", cell, right || last ? 0 : padding, "",
                last ? "\n" : "  ");
    }
}

void table_write_text(FILE *stream, const Table *table) {
    fprintf(stream, "%s\n", table->title);
    const char *cell = table->cells.bytes;
    if (!table->prose) write_aligned(stream, table);
    for (size_t i = 1; table->prose && i < table->cell_count; i++)
        write_paragraph(stream, cell = table_next_cell(cell));
    if (table->footnote) fprintf(stream, "%s\n", table->footnote);
}

Status report_write_text(FILE *stream, const void *context, Error *error) {
    return tables_write(stream, context, true, table_write_text, error);
}

/* An underscore inside a word means nothing to Markdown, and names have many. */
static void escape_markdown(FILE *stream, const char *text) {
    for (const char *at = text; *at; at++) {
        bool inside_word = at > text && isalnum((unsigned char)at[-1]) && isalnum((unsigned char)at[1]);
        if (strchr("\\`*[]|~$", *at) || (*at == '_' && !inside_word)) fputc('\\', stream);
        if (strchr("<>&", *at))
            fputs(*at == '<' ? "&lt;" : *at == '>' ? "&gt;" : "&amp;", stream);
        else
            fputc(*at, stream);
    }
}

void table_write_markdown(FILE *stream, const Table *table) {
    fprintf(stream, "## %s\n\n", table->title);
    const char *cell = table->cells.bytes;
    for (size_t i = 0; i < table->cell_count; i++, cell = table_next_cell(cell)) {
        if (table->prose && !i) continue;
        fputs(table->prose ? "- " : "| ", stream);
        escape_markdown(stream, cell);
        fputs(table->prose ? "\n" : (i + 1) % table->columns ? " " : " |\n", stream);
        if (i + 1 != (size_t)table->columns) continue;
        for (int column = 0; column < table->columns; column++)
            fputs(table->numeric >> column & 1 ? "|--:" : "|---", stream);
        fputs("|\n", stream);
    }
    if (table->footnote) fprintf(stream, "\n%s\n", table->footnote);
}

Status report_write_markdown(FILE *stream, const void *context, Error *error) {
    return tables_write(stream, context, true, table_write_markdown, error);
}

void table_write_csv(FILE *stream, const Table *table) {
    const char *cell = table->cells.bytes;
    for (size_t i = 0; i < table->cell_count; i++, cell = table_next_cell(cell)) {
        int column = (int)(i % table->columns);
        (table->numeric >> column & 1 ? row_write_other : csv_write_text)(stream, cell);
        fputc(column + 1 < table->columns ? ',' : '\n', stream);
    }
}

Status report_write_csv(FILE *stream, const void *context, Error *error) {
    const Report *report = context;
    Table table = table_make(report, (TableKind)__builtin_ctz(report->tables), true);
    bool failed = table.cells.failed;
    if (!failed) table_write_csv(stream, &table);
    buffer_free(&table.cells);
    return failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}
