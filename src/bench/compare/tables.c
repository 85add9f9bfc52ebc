#include "bench/compare/tables.h"

#include "bench/compare/pairing.h"
#include "bench/report/bootstrap.h"

static const struct {
    const char *heading;
    Figure figure;
    int decimals; /* -1 for the measure's own */
} INTERVAL_COLUMNS[] = {
    {"mean", FIGURE_MEAN, -1},  {"mean_low", FIGURE_MEAN_LOW, -1},  {"mean_high", FIGURE_MEAN_HIGH, -1},
    {"ratio", FIGURE_RATIO, 4}, {"ratio_low", FIGURE_RATIO_LOW, 4}, {"ratio_high", FIGURE_RATIO_HIGH, 4},
    {"wins", FIGURE_WINS, 0},   {"losses", FIGURE_LOSSES, 0},       {"ties", FIGURE_TIES, 0},
};

static unsigned scope_of(const Comparison *comparison) {
    return comparison->same_problems ? OF_SAME_PROBLEMS : OF_PLANS;
}

static void add_fixed(Table *table, double value, int decimals) {
    if (isfinite(value))
        table_add_formatted(table, "%.*f", decimals, value);
    else
        table_add_text(table, "");
}

static void add_measure_headings(Table *table, unsigned scope) {
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++)
        if (MEASURES[measure].scopes & scope) table_add_heading(table, MEASURES[measure].name, true);
}

static void add_measures(Table *table, const Totals *totals, unsigned scope, bool in_full) {
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        if (!(MEASURES[measure].scopes & scope)) continue;
        double value = measure_of(totals, measure);
        if (in_full && isfinite(value))
            table_add_formatted(table, "%.*g", MEASURES[measure].digits, value + 0.0);
        else
            add_fixed(table, value, MEASURES[measure].decimals);
    }
}

static void add_means(Table *table, const Comparison *comparison, const Formulation *formulation) {
    Totals totals = {0};
    const char *strategy = formulation->attempts[0].strategy;
    for (size_t i = 0; i < comparison->case_count; i++) {
        totals_add(&totals, &formulation->attempts[i].totals);
        if (strcmp(strategy, formulation->attempts[i].strategy) != 0) strategy = "several";
    }
    table_add_text(table, strategy);
    add_measures(table, &totals, scope_of(comparison), false);
}

static void add_intervals(Table *table, const Comparison *comparison, int formulation) {
    double figures[FIGURE_COUNT];
    table->cells.failed |= !pairing_figures(comparison, formulation, figures);
    const MeasureInfo *measure = &MEASURES[comparison->paired];
    table_add_text(table, measure->name);
    for (int i = 0; i < COUNT_OF(INTERVAL_COLUMNS); i++) {
        int decimals = INTERVAL_COLUMNS[i].decimals;
        add_fixed(table, figures[INTERVAL_COLUMNS[i].figure], decimals < 0 ? measure->decimals : decimals);
    }
}

Table comparison_summary(const Comparison *comparison, unsigned parts) {
    bool means = parts & SUMMARY_MEANS, intervals = parts & SUMMARY_INTERVALS;
    Table table = {.title = means ? "Formulations" : "Geometric means, and ratios to the first row", .name_columns = 1};
    if (intervals)
        table.footnote = comparison->case_count < FEW_CASES
                             ? "Low and high end a 95% interval, which is too narrow with fewer than 20 instances."
                             : "Low and high end a 95% interval.";
    table_add_heading(&table, "model", false);
    if (means) table_add_heading(&table, "strategy", false);
    if (means) add_measure_headings(&table, scope_of(comparison));
    if (intervals) table_add_heading(&table, "measure", false);
    for (int i = 0; intervals && i < COUNT_OF(INTERVAL_COLUMNS); i++)
        table_add_heading(&table, INTERVAL_COLUMNS[i].heading, true);
    for (int i = 0; i < comparison->count; i++) {
        table_add_text(&table, comparison->formulations[i].label.bytes);
        if (means) add_means(&table, comparison, &comparison->formulations[i]);
        if (intervals) add_intervals(&table, comparison, i);
    }
    return table;
}

Table comparison_by_instance(const Comparison *comparison) {
    static const Column HEADINGS[] = {COLUMN_SOLVER, COLUMN_CASE, COLUMN_STRATEGY, COLUMN_K, COLUMN_T, COLUMN_D};
    Table table = {.for_scripts = true};
    for (int i = 0; i < COUNT_OF(HEADINGS); i++)
        table_add_heading(&table, COLUMNS[HEADINGS[i]].name, COLUMNS[HEADINGS[i]].kind != HOLDS_TEXT);
    add_measure_headings(&table, scope_of(comparison));
    for (size_t place = 0; place < comparison->case_count; place++)
        for (int i = 0; i < comparison->count; i++) {
            const ComparedCase *item = &comparison->cases[place];
            const Attempt *attempt = &comparison->formulations[i].attempts[place];
            table_add_text(&table, comparison->formulations[i].label.bytes);
            table_add_text(&table, item->name);
            table_add_text(&table, attempt->strategy);
            table_add_formatted(&table, "%d", item->tubes);
            table_add_formatted(&table, "%d", item->operations);
            table_add_formatted(&table, "%d", item->gram_cost);
            add_measures(&table, &attempt->totals, scope_of(comparison), true);
        }
    return table;
}

static void add_problem(Table *table, const Comparison *comparison, size_t place, size_t problem) {
    for (int i = 0; i < comparison->count; i++) {
        const Formulation *formulation = &comparison->formulations[i];
        Totals totals = {0};
        memcpy(&totals.tally, formulation->attempts[place].problems.bytes + problem * sizeof totals.tally,
               sizeof totals.tally);
        table_add_text(table, formulation->label.bytes);
        table_add_text(table, comparison->cases[place].name);
        table_add_formatted(table, "%zu", problem);
        table_add_text(table, lp_outcome_name(totals.tally.outcome));
        add_measures(table, &totals, OF_ONE_PROBLEM, true);
    }
}

Table comparison_by_problem(const Comparison *comparison) {
    Table table = {.for_scripts = true};
    table_add_heading(&table, "model", false);
    table_add_heading(&table, "case", false);
    table_add_heading(&table, "problem", true);
    table_add_heading(&table, "outcome", false);
    add_measure_headings(&table, OF_ONE_PROBLEM);
    for (size_t place = 0; place < comparison->case_count; place++) {
        size_t count = comparison->formulations[0].attempts[place].problems.size / sizeof(ListenerTally);
        for (size_t problem = 0; problem < count; problem++) add_problem(&table, comparison, place, problem);
    }
    return table;
}
