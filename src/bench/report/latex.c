/* A report for LaTeX's \input. It needs the packages booktabs and graphicx. */
#include "bench/report/report.h"

/* A tabular cannot break across pages, so a long table becomes several. */
enum { ROWS_A_PAGE = 40 };

/* A bracket or a star after "\\" would be its argument, and two hyphens would become a dash. */
static const struct {
    const char *text, *escaped;
} ESCAPES[] = {
    {"\\", "\\textbackslash{}"},
    {"~", "\\textasciitilde{}"},
    {"^", "\\textasciicircum{}"},
    {"<", "\\textless{}"},
    {">", "\\textgreater{}"},
    {"|", "\\textbar{}"},
    {"`", "\\textasciigrave{}"},
    {"[", "{[}"},
    {"*", "{*}"},
    {"†", "\\dag{}"},
};

static void escape_latex(FILE *stream, const char *text) {
    while (*text) {
        int i = 0;
        while (i < COUNT_OF(ESCAPES) && strncmp(text, ESCAPES[i].text, strlen(ESCAPES[i].text)) != 0) i++;
        if (i < COUNT_OF(ESCAPES)) {
            fputs(ESCAPES[i].escaped, stream);
            text += strlen(ESCAPES[i].text);
            continue;
        }
        if (strchr("#$%&_{}", *text)) fputc('\\', stream);
        fputc(*text++, stream);
        if (text[-1] == '-' && *text == '-') fputs("{}", stream);
    }
}

static void write_paragraph(FILE *stream, const char *text) {
    fputs("\\noindent ", stream);
    escape_latex(stream, text);
    fputs("\\par\\smallskip\n", stream);
}

/* Returns the cell after the row. */
static const char *write_row(FILE *stream, const Table *table, const char *cell) {
    for (int column = 0; column < table->columns; column++, cell = table_next_cell(cell)) {
        escape_latex(stream, cell);
        fputs(column + 1 < table->columns ? " & " : " \\\\\n", stream);
    }
    return cell;
}

static const char *write_tabular(FILE *stream, const Table *table, const char *cell, size_t rows) {
    fputs("\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{",
          stream);
    for (int column = 0; column < table->columns; column++) fputc(table->numeric >> column & 1 ? 'r' : 'l', stream);
    fputs("}\n\\toprule\n", stream);
    write_row(stream, table, table->cells.bytes);
    fputs("\\midrule\n", stream);
    for (size_t row = 0; row < rows && row < ROWS_A_PAGE; row++) cell = write_row(stream, table, cell);
    fputs("\\bottomrule\n\\end{tabular}}\\par\\smallskip\n", stream);
    return cell;
}

void table_write_latex(FILE *stream, const Table *table) {
    fprintf(stream, "\\subsubsection*{%s}\n", table->title);
    const char *cell = table->cells.bytes;
    for (int column = 0; column < table->columns; column++) cell = table_next_cell(cell);
    size_t rows = table->cell_count / table->columns - 1;
    for (size_t row = 0; table->prose && row < rows; row++, cell = table_next_cell(cell)) write_paragraph(stream, cell);
    for (size_t row = 0; !table->prose && row < rows; row += ROWS_A_PAGE)
        cell = write_tabular(stream, table, cell, rows - row);
    if (table->footnote) write_paragraph(stream, table->footnote);
}

Status report_write_latex(FILE *stream, const void *context, Error *error) {
    fputs(LATEX_NEEDS, stream);
    return tables_write(stream, context, true, table_write_latex, error);
}
