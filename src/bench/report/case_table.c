#include "bench/report/case_table.h"

#include "base/number.h"

#include <math.h>

/* A source is a Column of the run's own row, one of these, or SOURCE_OTHER plus the index of one of its other columns.
 */
enum { SOURCE_GAP = COLUMN_COUNT, SOURCE_BASELINE, SOURCE_RATIO, SOURCE_WASTE_LOSS, SOURCE_ERROR_LOSS, SOURCE_OTHER };

static const CaseColumn FIXED[] = {
    {"case", "case", NULL, COLUMN_CASE},
    {"solver", "solver", NULL, COLUMN_SOLVER},
    {"score", "score", readable_count, COLUMN_SCORE},
    {"ratio", "ratio", readable_amount, SOURCE_RATIO},
    {"gap", "gap", readable_count, SOURCE_GAP},
    {"waste_cost", "waste", readable_count, COLUMN_WASTE_COST},
    {"error_cost", "error", readable_count, COLUMN_ERROR_COST},
    {"bound", "bound", readable_count, COLUMN_BOUND},
    {"baseline_score", "baseline", readable_count, SOURCE_BASELINE},
    {"waste_loss", "waste loss", readable_count, SOURCE_WASTE_LOSS},
    {"error_loss", "error loss", readable_count, SOURCE_ERROR_LOSS},
    {"K", "K", readable_count, COLUMN_K},
    {"T", "T", readable_count, COLUMN_T},
    {"D", "D", readable_count, COLUMN_D},
    {"seconds", "seconds", readable_amount, COLUMN_SECONDS},
    {"status", "status", NULL, COLUMN_STATUS},
};

static const CaseColumn LAST = {"reason", "reason", NULL, COLUMN_REASON};

static double loss_in(const Run *run, Column column) {
    const Row *rival = run_rival(run);
    return rival ? run->row->number[column] - rival->number[column] : NAN;
}

static double number_from(int source, const Run *run) {
    const Row *baseline = run->facts->baseline;
    switch (source) {
    case SOURCE_GAP:
        return run_gap(run);
    case SOURCE_BASELINE:
        return baseline && baseline != run->row ? baseline->number[COLUMN_SCORE] : NAN;
    case SOURCE_RATIO:
        return run_ratio(run);
    case SOURCE_WASTE_LOSS:
        return loss_in(run, COLUMN_WASTE_COST);
    case SOURCE_ERROR_LOSS:
        return loss_in(run, COLUMN_ERROR_COST);
    case COLUMN_BOUND:
    case COLUMN_K:
    case COLUMN_T:
    case COLUMN_D:
        return run->facts->number[source];
    default:
        return run->row->number[source];
    }
}

CaseCell case_cell(const CaseColumn *column, const Run *run) {
    int source = column->source, other = source - SOURCE_OTHER;
    if (column->readable) return (CaseCell){NULL, number_from(source, run)};
    if (other < 0) return (CaseCell){source == COLUMN_CASE ? run->facts->name : run->row->text[source], NAN};
    const char *text = other < run->row->other_count ? run->row->others[other] : NULL;
    double number;
    if (!text || !*text) return (CaseCell){NULL, NAN};
    return number_parse(text, &number) ? (CaseCell){NULL, number} : (CaseCell){text, NAN};
}

static void add_column(CaseColumns *columns, CaseColumn column, const Summary *summary) {
    for (size_t i = 0; !column.filled && i < summary->run_count; i++) {
        CaseCell cell = case_cell(&column, &summary->ranked[i]);
        column.filled = cell.text ? *cell.text : !isnan(cell.number);
    }
    columns->items[columns->count++] = column;
}

CaseColumns case_columns(const Summary *summary) {
    CaseColumns columns = {0};
    for (int i = 0; i < COUNT_OF(FIXED); i++) add_column(&columns, FIXED[i], summary);
    for (int i = 0; i < results_other_count(summary->results) && columns.count < MOST_TABLE_COLUMNS - 1; i++) {
        const char *name = results_other_columns(summary->results)[i];
        if (!strncmp(name, DATA_PREFIX, strlen(DATA_PREFIX)))
            add_column(&columns, (CaseColumn){name, name, NULL, SOURCE_OTHER + i}, summary);
    }
    add_column(&columns, LAST, summary);
    return columns;
}

#define LEGEND(order) "Failures come first, then " order ". Gap is the score less the bound."
#define OF_BASELINE " Ratio and losses are against the baseline's run on the same case."

const char *case_table_legend(const Summary *summary) {
    if (summary->solver_count == 1) return LEGEND("the largest gaps");
    return summary->ranking == RANKED_BY_LOSS ? LEGEND("the highest ratios") OF_BASELINE
                                              : LEGEND("the largest gaps") OF_BASELINE;
}

static void add_cell(Table *table, const CaseColumn *column, CaseCell cell) {
    if (cell.text)
        table_add_text(table, cell.text);
    else if (column->readable || isnan(cell.number))
        table_add_number(table, cell.number, column->readable ? column->readable : readable_count);
    else
        table_add_formatted(table, "%.15g", cell.number);
}

void case_table_fill(Table *table, const Summary *summary, size_t top) {
    CaseColumns columns = case_columns(summary);
    const CaseColumn *end = columns.items + columns.count;
    for (const CaseColumn *column = columns.items; column < end; column++)
        if (column->filled || table->for_scripts)
            table_add_heading(table, table->for_scripts ? column->key : column->heading,
                              column->readable || column->source >= SOURCE_OTHER);
    size_t count = top && top < summary->run_count ? top : summary->run_count;
    if (count < summary->run_count) table->title = "The worst cases";
    table->footnote = case_table_legend(summary);
    for (const Run *run = summary->ranked; run < summary->ranked + count; run++)
        for (const CaseColumn *column = columns.items; column < end; column++)
            if (column->filled || table->for_scripts) add_cell(table, column, case_cell(column, run));
}
