#include "base/arena.h"
#include "base/output.h"
#include "bench/report/comparison.h"
#include "bench/report/report.h"
#include "bench/run/cases.h"
#include "cli/cases.h"
#include "cli/commands.h"
#include "cli/models.h"
#include "cli/progress.h"
#include "text/csv.h"

typedef struct {
    const char *name, *extension;
    void (*write)(FILE *stream, const Table *table);
} Style;

typedef struct {
    Formulation *formulations;
    int count;
    Cases cases;
    Options *options;
    const Style *style;
    Table table;
    ProgressBar bar;
    size_t plans_made;
} Comparison;

static void write_csv(FILE *stream, const Table *table) {
    const char *cell = table->cells.bytes;
    for (size_t i = 1; i <= table->cell_count; i++, cell = table_next_cell(cell)) {
        csv_write_text(stream, cell);
        fputc(i % (size_t)table->columns ? ',' : '\n', stream);
    }
}

static const Style STYLES[] = {
    {"table", ".txt", table_write_text}, {"markdown", ".md", table_write_markdown}, {"csv", ".csv", write_csv}};

static Status pick_style(const char *name, const char *output, const Style **style, Error *error) {
    const char *extension = output ? strrchr(output, '.') : NULL;
    for (*style = STYLES; *style < STYLES + COUNT_OF(STYLES); ++*style)
        if (name ? !strcasecmp(name, (*style)->name) : extension && !strcasecmp(extension, (*style)->extension))
            return MIXPLAN_OK;
    *style = STYLES;
    return name ? FAIL(error, MIXPLAN_BAD_INPUT, "format '%.80s' is not one of: table, markdown, csv", name)
                : refuse_foreign_ending(output, ".txt, .md or .csv", error);
}

static Status read_formulations(const Arguments *arguments, Comparison *comparison, Error *error) {
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++) {
        bool without = !strcmp(given->flag->name, "without");
        if (!without && strcmp(given->flag->name, "model") != 0) continue;
        TRY(formulation_open(&comparison->formulations[comparison->count], given->value, without, error));
        comparison->count++;
    }
    if (comparison->count) return MIXPLAN_OK;
    return FAIL(error, MIXPLAN_BAD_INPUT, "nothing to compare: give models, as in --model grams --model grams_l1");
}

static Status read_request(const Arguments *arguments, Comparison *comparison, Error *error) {
    const char *output = argument(arguments, "output");
    TRY(arguments_to_options(arguments, &comparison->options, error));
    TRY(pick_style(argument(arguments, "format"), output, &comparison->style, error));
    TRY(read_formulations(arguments, comparison, error));
    TRY(arguments_to_cases(arguments, &comparison->cases, error));
    TRY(output_spares_models(arguments, output, error));
    return output_check(output, error);
}

static bool show_progress(double done, void *context) {
    Comparison *comparison = context;
    size_t count = (size_t)comparison->count, plans = count * cases_count(&comparison->cases);
    progress_draw(&comparison->bar, ((double)comparison->plans_made + done) / (double)plans, "");
    return true;
}

/* Instance by instance, so that a faulty model is found at once. */
static Status plan_all(Comparison *comparison, Error *error) {
    mixplan_options_set_progress(comparison->options, show_progress, comparison);
    Status status = MIXPLAN_OK;
    for (size_t i = 0; !status && i < cases_count(&comparison->cases); i++) {
        Instance *instance;
        TRY(case_load(cases_at(&comparison->cases, i), &comparison->cases.choice, &instance, error));
        for (int row = 0; !status && row < comparison->count; row++, comparison->plans_made++)
            status = formulation_try(&comparison->formulations[row], instance, comparison->options, error);
        mixplan_instance_free(instance);
    }
    return status;
}

static Status write_table(FILE *stream, const void *context, Error *error) {
    const Comparison *comparison = context;
    if (comparison->table.cells.failed) return FAIL_MEMORY(error);
    comparison->style->write(stream, &comparison->table);
    return MIXPLAN_OK;
}

static Status compare(const Arguments *arguments, Comparison *comparison, Error *error) {
    TRY(read_request(arguments, comparison, error));
    comparison->bar = progress_begin();
    Status status = plan_all(comparison, error);
    progress_clear(&comparison->bar);
    if (status) return status;
    comparison->table = comparison_table(comparison->formulations, comparison->count);
    return output_write(argument(arguments, "output"), write_table, comparison, error);
}

static int run(const Arguments *arguments, Error *error) {
    Arena arena = {0};
    Comparison comparison = {.formulations = ARENA_NEW(&arena, Formulation, arguments->given_count + 1)};
    Status status = arena.failed ? FAIL_MEMORY(error) : compare(arguments, &comparison, error);
    for (int i = 0; i < comparison.count; i++) formulation_close(&comparison.formulations[i]);
    buffer_free(&comparison.table.cells);
    cases_free(&comparison.cases);
    mixplan_options_free(comparison.options);
    arena_free(&arena);
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"model", 0, "NAME|FILE", "a row for this model, which may end in :PARAMETER=NUMBER; repeat it"},
    {"without", 0, "ROLE", "a row for doing without any model in this role"},
    {"seeds", 0, "LIST|FILE", "the contest's instances for these seeds, as in 0-9 or 3,5,10-19"},
    {"K", 0, "N", "fix the seeds' number of tubes"},
    {"T", 0, "N", "fix the seeds' number of operations"},
    {"D", 0, "N", "fix the seeds' cost of a wasted gram"},
    {"format", 0, "NAME", "table, markdown or csv (default: by the ending .md or .csv of the output; else table)"},
    {"output", 'o', "FILE", "write to this file (default: standard output)"},
    {"strategy"},
    {"effort"},
    {"time-limit"},
    {"threads"},
    {"seed"},
    {"set"},
    {0},
};

const Command COMPARE_COMMAND = {
    .name = "compare",
    .operands = "[INSTANCE...]",
    .summary = "Compare formulations on the same instances",
    .details = "Plans each instance once with each model, and prints a row for each model:\n"
               "  score, error, waste       of the plans: geometric mean, Euclidean error a target, grams\n"
               "  recipe_error              the Euclidean error of the model's own recipes\n"
               "  gap                       to the relaxation, as a share of the larger of the two optima\n"
               "  rows, columns, nonzeros   the mean size of a problem\n"
               "  solves, unproven          problems a plan, and the share that a limit cut short\n"
               "  iterations, nodes         of the simplex method and of branch and bound, a problem\n"
               "  solve_ms, seconds         the time for a problem, and for a plan",
    .example = "mixplan compare --seeds 0-4 --model grams --model grams_l1 --model mine.mod",
    .flags = FLAGS,
    .most_operands = INT32_MAX,
    .run = run,
};
