#include "bench/report/tables.h"

#include "bench/report/bootstrap.h"
#include "bench/report/notes.h"

#include <assert.h>
#include <math.h>

enum { MOST_KINDS = 8 };

typedef enum { AS_COUNT, AS_AMOUNT, AS_PERCENT, AS_INTERVAL, AS_CONTEST } Look;

/* An interval also shows the figure after its own, and a contest the two after. */
typedef struct {
    const char *heading;
    Figure figure;
    Look look;
} Heading;

static const Heading OVERALL[] = {
    {"cases", FIGURE_CASES, AS_COUNT},
    {"failed", FIGURE_FAILED, AS_COUNT},
    {"relative", FIGURE_RELATIVE, AS_PERCENT},
    {"geo. mean", FIGURE_MEAN, AS_AMOUNT},
    {"95% interval", FIGURE_MEAN_LOW, AS_INTERVAL},
    {"bound", FIGURE_BOUND, AS_AMOUNT},
    {"ratio", FIGURE_RATIO, AS_AMOUNT},
    {"95% paired", FIGURE_RATIO_LOW, AS_INTERVAL},
    {"wins-losses-ties", FIGURE_WINS, AS_CONTEST},
    {"mean s", FIGURE_SECONDS, AS_AMOUNT},
    {"max s", FIGURE_MOST_SECONDS, AS_AMOUNT},
    {"mean MB", FIGURE_MEMORY, AS_COUNT},
    {"max MB", FIGURE_MOST_MEMORY, AS_COUNT},
    {0},
};

static const Heading AGAINST_RECORDS[] = {
    {"cases", FIGURE_RECORD_CASES, AS_COUNT},
    {"below record", FIGURE_BELOW_RECORD, AS_COUNT},
    {"weighted mean", FIGURE_WEIGHTED_MEAN, AS_AMOUNT},
    {"best contestant", FIGURE_BEST_CONTESTANT, AS_AMOUNT},
    {"best with author", FIGURE_BEST_WITH_AUTHOR, AS_AMOUNT},
    {"record / mean", FIGURE_RECORD_RATIO, AS_AMOUNT},
    {0},
};

static const Heading PARTS[] = {
    {"cases", FIGURE_SPLIT_CASES, AS_COUNT},
    {"mean waste", FIGURE_WASTE, AS_AMOUNT},
    {"mean error", FIGURE_ERROR, AS_AMOUNT},
    {"waste's share", FIGURE_WASTE_SHARE, AS_PERCENT},
    {0},
};

static int figures_under(const Heading *heading) {
    return heading->look == AS_CONTEST ? 3 : heading->look == AS_INTERVAL ? 2 : 1;
}

static void add_interval(Table *table, Figure low, const double *figures) {
    double cases = low == FIGURE_RATIO_LOW ? figures[FIGURE_PAIRS] : figures[FIGURE_CASES] - figures[FIGURE_FAILED];
    if (cases < FEW_CASES) table->footnote = "† From fewer than 20 cases, which makes an interval too narrow.";
    table_add_formatted(table, "%s to %s%s", readable_amount(figures[low]).text, readable_amount(figures[low + 1]).text,
                        cases < FEW_CASES ? "†" : "");
}

static void add_figure(Table *table, Heading heading, const double *figures, bool of_baseline) {
    const double *value = &figures[heading.figure];
    if (table->for_scripts)
        for (int i = 0; i < figures_under(&heading); i++) table_add_number(table, value[i], readable_amount);
    else if (of_baseline && heading.figure == FIGURE_RATIO)
        table_add_text(table, "baseline");
    else if (!isfinite(*value) || heading.look == AS_COUNT)
        table_add_number(table, *value, readable_count);
    else if (heading.look == AS_AMOUNT)
        table_add_number(table, *value, readable_amount);
    else if (heading.look == AS_PERCENT)
        table_add_formatted(table, "%.2f%%", 100 * *value);
    else if (heading.look == AS_INTERVAL)
        add_interval(table, heading.figure, figures);
    else
        table_add_formatted(table, "%.0f-%.0f-%.0f", value[0], value[1], value[2]);
}

static void add_group(Table *table, const Line *line) {
    if (table->for_scripts) {
        table_add_number(table, line->from, readable_count);
        table_add_number(table, line->to, readable_count);
    } else if (!line->from && isinf(line->to))
        table_add_text(table, "all");
    else if (isinf(line->to))
        table_add_formatted(table, "over %s", readable_count(line->from - 1).text);
    else if (line->from == line->to)
        table_add_text(table, readable_count(line->from).text);
    else
        table_add_formatted(table, "%s-%s", readable_count(line->from).text, readable_count(line->to).text);
}

/* A lone solver has nothing to be compared with, and groups have no interval for their mean. */
static bool is_shown(const Summary *summary, const char *group, Figure figure) {
    bool compares = figure == FIGURE_RELATIVE || (figure >= FIGURE_RATIO && figure <= FIGURE_TIES);
    return compares ? summary->solver_count > 1 : figure != FIGURE_MEAN_LOW || !group;
}

/* `group` heads the first column, or is NULL if the cases are not grouped. */
static void add_headings(Table *table, const Summary *summary, const char *group, const Heading *headings) {
    if (group) table_add_heading(table, table->for_scripts ? "from" : group, false);
    if (group && table->for_scripts) table_add_heading(table, "to", false);
    table_add_heading(table, "solver", false);
    table->name_columns = table->columns;
    for (; headings->heading; headings++) {
        if (!is_shown(summary, group, headings->figure)) continue;
        if (!table->for_scripts) table_add_heading(table, headings->heading, true);
        for (int i = 0; table->for_scripts && i < figures_under(headings); i++)
            table_add_heading(table, FIGURE_KEYS[headings->figure + i], true);
    }
}

static void add_lines(Table *table, const Summary *summary, const char *group, const Heading *headings, Lines lines) {
    for (const Line *line = lines.lines; line < lines.lines + lines.count; line++) {
        if (!line->figures[headings->figure]) continue; /* no cases */
        if (group) add_group(table, line);
        table_add_text(table, summary->solvers[line->solver].name);
        for (const Heading *heading = headings; heading->heading; heading++)
            if (is_shown(summary, group, heading->figure))
                add_figure(table, *heading, line->figures, line->solver == summary->baseline);
    }
}

static void fill_groups(Table *table, const Summary *summary, Grouping grouping, const Heading *headings,
                        bool with_total) {
    const char *group = grouping_name(grouping);
    add_headings(table, summary, group, headings);
    add_lines(table, summary, group, headings, summary->grouped[grouping]);
    if (with_total) add_lines(table, summary, group, headings, summary->grouped[GROUPED_OVERALL]);
}

static void fill_scores(Table *table, const Report *report, Grouping grouping) {
    fill_groups(table, report->summary, grouping, OVERALL, false);
}

static void fill_records(Table *table, const Report *report, Grouping grouping) {
    fill_groups(table, report->summary, grouping, AGAINST_RECORDS, true);
}

static void fill_parts(Table *table, const Report *report, Grouping grouping) {
    fill_groups(table, report->summary, grouping, PARTS, true);
}

/* The runs that have the same text in some column. */
typedef struct {
    const Row *first;
    double count;
} Kind;

/* Sorts either the runs that scored or those that failed into kinds. The last kind takes any further ones. */
static void count_kinds(const Entrant *solver, bool solved, Column column, Kind kinds[MOST_KINDS]) {
    for (const Run *run = solver->runs; run < solver->runs + solver->run_count; run++) {
        const char *text = run->row->text[column];
        if (row_solved(run->row) != solved || !*text) continue;
        Kind *kind = kinds;
        while (kind < kinds + MOST_KINDS - 1 && kind->first && strcmp(kind->first->text[column], text) != 0) kind++;
        if (!kind->first) kind->first = run->row;
        kind->count++;
    }
}

static void add_failures(Table *table, const Entrant *solver) {
    Kind kinds[MOST_KINDS] = {0};
    count_kinds(solver, false, COLUMN_STATUS, kinds);
    for (int i = 0; i < MOST_KINDS && kinds[i].first; i++) {
        table_add_text(table, solver->name);
        table_add_text(table, kinds[i].first->text[COLUMN_STATUS]);
        table_add_number(table, kinds[i].count, readable_count);
        table_add_text(table, kinds[i].first->text[COLUMN_CASE]);
        table_add_text(table, kinds[i].first->text[COLUMN_REASON]);
    }
}

static void fill_failures(Table *table, const Report *report, Grouping grouping) {
    (void)grouping;
    const Summary *summary = report->summary;
    static const char *const HEADINGS[] = {"solver", "status", "runs", "first case", "its reason"};
    for (int i = 0; i < COUNT_OF(HEADINGS); i++) table_add_heading(table, HEADINGS[i], !strcmp(HEADINGS[i], "runs"));
    for (int i = 0; i < summary->solver_count; i++) add_failures(table, &summary->solvers[i]);
}

/* A strategy gives way to another on a case that it does not fit, and this is where that shows. */
static void add_strategies(Table *table, const Entrant *solver) {
    Kind kinds[MOST_KINDS] = {0};
    count_kinds(solver, true, COLUMN_STRATEGY, kinds);
    Buffer list = {0};
    for (int i = 0; i < MOST_KINDS && kinds[i].first; i++)
        buffer_printf(&list, "%s%s %s", i ? ", " : "", kinds[i].first->text[COLUMN_STRATEGY],
                      readable_count(kinds[i].count).text);
    table_add_text(table, list.size ? list.bytes : "-");
    table->cells.failed |= list.failed;
    buffer_free(&list);
}

static void fill_options(Table *table, const Report *report, Grouping grouping) {
    (void)grouping;
    const Summary *summary = report->summary;
    table_add_heading(table, "solver", false);
    table_add_heading(table, "plans by", false);
    table_add_heading(table, "options", false);
    for (const Entrant *solver = summary->solvers; solver < summary->solvers + summary->solver_count; solver++) {
        if (!*solver->options) continue;
        table_add_text(table, solver->name);
        add_strategies(table, solver);
        table_add_text(table, solver->options);
    }
}

static void fill_cases(Table *table, const Report *report, Grouping grouping) {
    (void)grouping;
    case_table_fill(table, report->summary, report->top);
}

static void fill_notes(Table *table, const Report *report, Grouping grouping) {
    (void)grouping;
    notes_fill(table, report->summary);
}

static const struct {
    const char *name, *title;
    void (*fill)(Table *table, const Report *report, Grouping grouping);
    Grouping grouping;
} KINDS[TABLE_COUNT] = {
    [TABLE_OVERALL] = {"overall", "Overall", fill_scores, GROUPED_OVERALL},
    [TABLE_T] = {"T", "By operations (T)", fill_scores, GROUPED_BY_T},
    [TABLE_RECORDS] = {"records", "Against the contest's records", fill_records, GROUPED_BY_T},
    [TABLE_K] = {"K", "By tubes (K)", fill_scores, GROUPED_BY_K},
    [TABLE_D] = {"D", "By cost of a wasted gram (D)", fill_scores, GROUPED_BY_D},
    [TABLE_PARTS] = {"parts", "Waste and error", fill_parts, GROUPED_BY_T},
    [TABLE_CASES] = {"cases", "Cases", fill_cases},
    [TABLE_FAILURES] = {"failures", "Failures", fill_failures},
    [TABLE_OPTIONS] = {"options", "Options", fill_options},
    [TABLE_NOTES] = {"notes", "Notes", fill_notes},
};

const char *table_name(TableKind kind) { return KINDS[kind].name; }

Table table_make(const Report *report, TableKind kind, bool for_scripts) {
    Table table = {KINDS[kind].title, .name_columns = 1, .for_scripts = for_scripts};
    KINDS[kind].fill(&table, report, KINDS[kind].grouping);
    assert(table.cell_count % (size_t)table.columns == 0); /* every row is whole */
    return table;
}

/* Frees the table. `written` counts those that had something to say. */
static Status write_one(FILE *stream, Table table, TableWriter write, int *written, Error *error) {
    bool failed = table.cells.failed;
    if (!failed && table.cell_count > (size_t)table.columns) {
        if ((*written)++) fputc('\n', stream);
        write(stream, &table);
    }
    buffer_free(&table.cells);
    return failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

Status tables_write(FILE *stream, const Report *report, bool warns, TableWriter write, Error *error) {
    int written = 0;
    TableKind kind = 0;
    for (; kind < TABLE_COUNT && !written; kind++)
        if (report->tables & 1u << kind)
            TRY(write_one(stream, table_make(report, kind, false), write, &written, error));
    if (warns) TRY(write_one(stream, warnings_table(report->summary), write, &written, error));
    for (; kind < TABLE_COUNT; kind++)
        if (report->tables & 1u << kind)
            TRY(write_one(stream, table_make(report, kind, false), write, &written, error));
    return MIXPLAN_OK;
}
