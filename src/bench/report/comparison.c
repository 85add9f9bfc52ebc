#include "bench/report/comparison.h"

#include "lp/model/catalogue.h"
#include "text/csv.h"

static const char *const HEADINGS[] = {"model",      "strategy", "score",    "error",    "waste",  "recipe_error",
                                       "gap",        "rows",     "columns",  "nonzeros", "solves", "unproven",
                                       "iterations", "nodes",    "solve_ms", "seconds"};

enum { TEXT_COLUMNS = 2 };

Status formulation_open(Formulation *formulation, const char *request, bool without, Error *error) {
    *formulation = (Formulation){.label = request, .listener.lock = PTHREAD_MUTEX_INITIALIZER};
    if (!without) return model_load(request, &formulation->model, error);
    formulation->model.role = role_named(request);
    if (formulation->model.role < ROLE_COUNT) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "role '%.80s' is not one of: %s", request, ROLE_LIST);
}

void formulation_close(Formulation *formulation) { model_free(&formulation->model); }

Status formulation_try(Formulation *formulation, const Instance *instance, const Options *options, Error *error) {
    StudyResult attempt;
    TRY(study_attempt(instance, options, &formulation->model, &formulation->listener, &attempt, error));
    bool same = !formulation->strategy || !strcmp(formulation->strategy, attempt.strategy);
    formulation->strategy = same ? attempt.strategy : "several";
    formulation->instances++;
    formulation->targets += instance->target_count;
    formulation->log_score += log((double)attempt.verdict.score);
    formulation->error += attempt.verdict.error;
    formulation->wasted_grams += (double)(attempt.verdict.adds - instance->target_count);
    formulation->seconds += attempt.seconds;
    return MIXPLAN_OK;
}

static void end_cell(Table *table) {
    buffer_append(&table->cells, "", 1);
    table->cell_count++;
}

static void put_text(Table *table, const char *text) {
    csv_append_printable(&table->cells, text);
    end_cell(table);
}

static void put_mean(Table *table, double sum, double count, int decimals) {
    if (count > 0) buffer_printf(&table->cells, "%.*f", decimals, sum / count);
    end_cell(table);
}

static void put_row(Table *table, const Formulation *row) {
    const ListenerTally *tally = &row->listener.tally;
    if (!row->model.text) buffer_printf(&table->cells, "without ");
    put_text(table, row->label);
    put_text(table, row->strategy);
    put_mean(table, exp(row->log_score / row->instances), 1, 0);
    put_mean(table, row->error, row->targets, 7);
    put_mean(table, row->wasted_grams, row->instances, 1);
    put_mean(table, tally->recipe_error, tally->recipes, 7);
    put_mean(table, tally->gap, tally->answers, 3);
    put_mean(table, tally->rows, tally->solves, 0);
    put_mean(table, tally->columns, tally->solves, 0);
    put_mean(table, tally->nonzeros, tally->solves, 0);
    put_mean(table, tally->solves, row->instances, 0);
    put_mean(table, tally->unproven, tally->answers, 3);
    put_mean(table, tally->iterations, tally->solves, 1);
    put_mean(table, tally->nodes, tally->solves, 1);
    put_mean(table, 1000 * tally->seconds, tally->solves, 2);
    put_mean(table, row->seconds, row->instances, 2);
}

Table comparison_table(const Formulation *formulations, int count) {
    Table table = {.title = "Formulations", .columns = COUNT_OF(HEADINGS), .numeric = ~0u << TEXT_COLUMNS};
    for (int i = 0; i < COUNT_OF(HEADINGS); i++) put_text(&table, HEADINGS[i]);
    for (int i = 0; i < count; i++) put_row(&table, &formulations[i]);
    return table;
}
