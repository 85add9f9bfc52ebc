#include "bench/report/tables.h"

#include "text/csv.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>

enum { NUMBER_SIZE = 48, MOST_KINDS = 8 };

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

typedef struct {
    char text[NUMBER_SIZE];
} Number;

/* With commas between thousands, or "-" if it is unknown. */
static Number fixed(double value, int decimals) {
    Number number = {"-"};
    char plain[NUMBER_SIZE / 4 * 3], *to = number.text;
    if (!isfinite(value)) return number;
    snprintf(plain, sizeof plain, "%.*f", decimals, value);
    for (size_t i = 0, digits = strcspn(plain, "."); plain[i]; i++) {
        if (i && i < digits && (digits - i) % 3 == 0) *to++ = ',';
        *to++ = plain[i];
    }
    return number;
}

/* Three digits at least, and no exponent. */
static Number amount(double value) {
    enum { MOST_DECIMALS = 8 };
    return fixed(value, value > 0 ? (int)fmin(fmax(2 - floor(log10(value * 1.0005)), 0), MOST_DECIMALS) : 0);
}

static void add_text(Table *table, const char *text) {
    csv_append_printable(&table->cells, text);
    buffer_append(&table->cells, "", 1);
    table->cell_count++;
}

static void PRINTF_LIKE(2) add_formatted(Table *table, const char *format, ...) {
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add_text(table, text);
}

static void add_heading(Table *table, const char *heading, bool numeric) {
    table->numeric |= (unsigned)numeric << table->columns++;
    add_text(table, heading);
}

static void add_figure(Table *table, Heading heading, const double *figures, bool of_baseline) {
    const double *value = &figures[heading.figure];
    if (of_baseline && heading.figure == FIGURE_RATIO)
        add_text(table, "baseline");
    else if (!isfinite(*value) || heading.look == AS_COUNT)
        add_text(table, fixed(*value, 0).text);
    else if (heading.look == AS_AMOUNT)
        add_text(table, amount(*value).text);
    else if (heading.look == AS_PERCENT)
        add_formatted(table, "%.2f%%", 100 * *value);
    else if (heading.look == AS_INTERVAL)
        add_formatted(table, "%s to %s", amount(value[0]).text, amount(value[1]).text);
    else
        add_formatted(table, "%.0f-%.0f-%.0f", value[0], value[1], value[2]);
}

static void add_group(Table *table, const Line *line) {
    if (!line->from && isinf(line->to))
        add_text(table, "all");
    else if (isinf(line->to))
        add_formatted(table, "over %s", fixed(line->from - 1, 0).text);
    else if (line->from == line->to)
        add_text(table, fixed(line->from, 0).text);
    else
        add_formatted(table, "%s-%s", fixed(line->from, 0).text, fixed(line->to, 0).text);
}

/* A lone solver has nothing to be compared with, and groups have no interval for their mean. */
static bool is_shown(const Summary *summary, const char *group, Figure figure) {
    bool compares = figure == FIGURE_RELATIVE || (figure >= FIGURE_RATIO && figure <= FIGURE_TIES);
    return compares ? summary->solver_count > 1 : figure != FIGURE_MEAN_LOW || !group;
}

/* `group` heads the first column, or is NULL if the cases are not grouped. */
static void add_headings(Table *table, const Summary *summary, const char *group, const Heading *headings) {
    if (group) add_heading(table, group, false);
    add_heading(table, "solver", false);
    for (; headings->heading; headings++)
        if (is_shown(summary, group, headings->figure)) add_heading(table, headings->heading, true);
}

static void add_lines(Table *table, const Summary *summary, const char *group, const Heading *headings, Lines lines) {
    for (const Line *line = lines.lines; line < lines.lines + lines.count; line++) {
        if (!line->figures[headings->figure]) continue; /* no cases */
        if (group) add_group(table, line);
        add_text(table, summary->solvers[line->solver].name);
        for (const Heading *heading = headings; heading->heading; heading++)
            if (is_shown(summary, group, heading->figure))
                add_figure(table, *heading, line->figures, line->solver == summary->baseline);
    }
}

static void fill_scores(Table *table, const Summary *summary, Grouping grouping) {
    const char *group = grouping_name(grouping);
    add_headings(table, summary, group, OVERALL);
    add_lines(table, summary, group, OVERALL, summary->grouped[grouping]);
}

static void fill_records(Table *table, const Summary *summary, Grouping grouping) {
    const char *group = grouping_name(grouping);
    add_headings(table, summary, group, AGAINST_RECORDS);
    add_lines(table, summary, group, AGAINST_RECORDS, summary->grouped[grouping]);
    add_lines(table, summary, group, AGAINST_RECORDS, summary->grouped[GROUPED_OVERALL]);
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
        add_text(table, solver->name);
        add_text(table, kinds[i].first->text[COLUMN_STATUS]);
        add_text(table, fixed(kinds[i].count, 0).text);
        add_text(table, kinds[i].first->text[COLUMN_CASE]);
        add_text(table, kinds[i].first->text[COLUMN_REASON]);
    }
}

static void fill_failures(Table *table, const Summary *summary, Grouping grouping) {
    (void)grouping;
    static const char *const HEADINGS[] = {"solver", "status", "runs", "first case", "its reason"};
    for (int i = 0; i < COUNT_OF(HEADINGS); i++) add_heading(table, HEADINGS[i], !strcmp(HEADINGS[i], "runs"));
    for (int i = 0; i < summary->solver_count; i++) add_failures(table, &summary->solvers[i]);
}

/* A strategy gives way to another on a case that it does not fit, and this is where that shows. */
static void add_strategies(Table *table, const Entrant *solver) {
    Kind kinds[MOST_KINDS] = {0};
    count_kinds(solver, true, COLUMN_STRATEGY, kinds);
    Buffer list = {0};
    for (int i = 0; i < MOST_KINDS && kinds[i].first; i++)
        buffer_printf(&list, "%s%s %s", i ? ", " : "", kinds[i].first->text[COLUMN_STRATEGY],
                      fixed(kinds[i].count, 0).text);
    add_text(table, list.size ? list.bytes : "-");
    table->cells.failed |= list.failed;
    buffer_free(&list);
}

static void fill_options(Table *table, const Summary *summary, Grouping grouping) {
    (void)grouping;
    add_heading(table, "solver", false);
    add_heading(table, "plans by", false);
    add_heading(table, "options", false);
    for (const Entrant *solver = summary->solvers; solver < summary->solvers + summary->solver_count; solver++) {
        if (!*solver->options) continue;
        add_text(table, solver->name);
        add_strategies(table, solver);
        add_text(table, solver->options);
    }
}

const char HOW_FAILURES_COUNT[] =
    "A failed run has a relative score of 0, loses to any legal plan, and is never below the record. It is left out of "
    "the means of scores and their ratios, but its time and memory count.";

static void fill_notes(Table *table, const Summary *summary, Grouping grouping) {
    (void)grouping;
    table->prose = true;
    add_heading(table, "note", false);
    if (summary->run_count != summary->case_count * (size_t)summary->solver_count)
        add_text(table,
                 "The solvers did not all run the same cases. Their means cover different cases, so compare them "
                 "by the ratio, which uses only the cases that both ran.");
    add_text(table, "Lower scores are better. Bound is the geometric mean of the lower bounds on the same cases.");
    if (summary->solver_count > 1)
        add_formatted(
            table,
            "Relative is the contest's measure: the mean of the best score on a case here, divided by the "
            "solver's. Ratio is the geometric mean of the solver's score divided by the baseline's, and wins, "
            "losses and ties are also against it. The baseline is %.400s.",
            summary->solvers[summary->baseline].name);
    add_formatted(table,
                  "Intervals come from %s bootstrap resamples of the cases; a ratio's keeps each case's pair of "
                  "scores together.",
                  fixed(summary->resamples, 0).text);
    add_text(table, HOW_FAILURES_COUNT);
    add_text(table,
             "The record is an estimate of the best that any entrant or the problem's author reached in 3 seconds, "
             "as a mean for the case's band of T and D. Such means are weighted by 1 / (the nearest tube's score).");
}

static const struct {
    const char *name, *title;
    void (*fill)(Table *table, const Summary *summary, Grouping grouping);
    Grouping grouping;
} KINDS[TABLE_COUNT] = {
    [TABLE_OVERALL] = {"overall", "Overall", fill_scores, GROUPED_OVERALL},
    [TABLE_T] = {"T", "By operations (T)", fill_scores, GROUPED_BY_T},
    [TABLE_RECORDS] = {"records", "Against the contest's records", fill_records, GROUPED_BY_T},
    [TABLE_K] = {"K", "By tubes (K)", fill_scores, GROUPED_BY_K},
    [TABLE_D] = {"D", "By cost of a wasted gram (D)", fill_scores, GROUPED_BY_D},
    [TABLE_FAILURES] = {"failures", "Failures", fill_failures},
    [TABLE_OPTIONS] = {"options", "Options", fill_options},
    [TABLE_NOTES] = {"notes", "Notes", fill_notes},
};

const char *table_name(TableKind kind) { return KINDS[kind].name; }

Status tables_write(FILE *stream, const Summary *summary, unsigned chosen, void (*write)(FILE *, const Table *),
                    Error *error) {
    bool first = true;
    for (TableKind kind = 0; kind < TABLE_COUNT; kind++) {
        if (!(chosen & 1u << kind)) continue;
        Table table = {KINDS[kind].title};
        KINDS[kind].fill(&table, summary, KINDS[kind].grouping);
        bool failed = table.cells.failed;
        assert(table.columns <= MAX_TABLE_COLUMNS);
        assert(!table.columns || table.cell_count % (size_t)table.columns == 0); /* every row is whole */
        if (!failed && table.cell_count > (size_t)table.columns) {
            if (!first) fputc('\n', stream);
            first = false;
            write(stream, &table);
        }
        buffer_free(&table.cells);
        if (failed) return FAIL_MEMORY(error);
    }
    return MIXPLAN_OK;
}
