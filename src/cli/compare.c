#include "base/output.h"
#include "bench/compare/tables.h"
#include "bench/report/report.h"
#include "cli/cases.h"
#include "cli/commands.h"
#include "cli/formulations.h"
#include "cli/models.h"
#include "cli/progress.h"
#include "problem/seeds.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    const char *name, *extension;
    TableWriter write;
} Style;

static const Style STYLES[] = {{"table", ".txt", table_write_text},
                               {"markdown", ".md", table_write_markdown},
                               {"latex", ".tex", table_write_latex},
                               {"csv", ".csv", table_write_csv}};

/* The files of CSV that hold more than the summary. */
static const struct {
    const char *flag;
    Table (*make)(const Comparison *comparison);
} DETAILS[] = {{"instances-out", comparison_by_instance}, {"problems-out", comparison_by_problem}};

typedef struct {
    Comparison comparison;
    Cases cases;
    const Style *style;
    ProgressBar bar;
    size_t plans_made;
} CompareCommand;

static Status pick_style(const char *name, const char *output, const Style **style, Error *error) {
    const char *extension = output ? strrchr(output, '.') : NULL;
    for (*style = STYLES; *style < STYLES + COUNT_OF(STYLES); ++*style)
        if (name ? !strcasecmp(name, (*style)->name) : extension && !strcasecmp(extension, (*style)->extension))
            return MIXPLAN_OK;
    *style = STYLES;
    return name ? FAIL(error, MIXPLAN_BAD_INPUT, "format '%.80s' is not one of: table, markdown, latex, csv", name)
                : refuse_foreign_ending(output, ".txt, .md, .tex or .csv", error);
}

static Status check_output(const Arguments *arguments, const char *path, Error *error) {
    for (const Given *given = arguments->given; given < arguments->given + arguments->given_count; given++)
        if (!strcmp(given->flag->name, "seeds") && seeds_in_file(given->value))
            TRY(output_spares(path, given->value, error));
    for (int i = 0; i < arguments->operand_count; i++) TRY(output_spares(path, arguments->operands[i], error));
    TRY(output_spares_models(arguments, path, error));
    return output_check(path, error);
}

static Status check_outputs(const Arguments *arguments, Error *error) {
    const char *paths[1 + COUNT_OF(DETAILS)] = {argument(arguments, "output")};
    TRY(check_output(arguments, paths[0], error));
    for (int i = 0, count = 1; i < COUNT_OF(DETAILS); i++) {
        const char *path = argument(arguments, DETAILS[i].flag), *ending = path ? strrchr(path, '.') : NULL;
        if (!path) continue;
        if (ending && strcasecmp(ending, ".csv") != 0 && refuse_foreign_ending(path, "", error))
            return FAIL(error, MIXPLAN_BAD_INPUT, "%s: --%s writes CSV (end the name in .csv)", path, DETAILS[i].flag);
        for (int other = 0; other < count; other++)
            if (output_is_same(path, paths[other]))
                return FAIL(error, MIXPLAN_BAD_INPUT, "%s: another table goes there too; give --%s a file of its own",
                            path, DETAILS[i].flag);
        TRY(check_output(arguments, path, error));
        paths[count++] = path;
    }
    return MIXPLAN_OK;
}

static int by_name(const void *a, const void *b) {
    return results_compare_names(((const Case *)a)->name, ((const Case *)b)->name);
}

static Status read_request(const Arguments *arguments, CompareCommand *command, Error *error) {
    Comparison *comparison = &command->comparison;
    comparison->same_problems = argument(arguments, "same-problems") || argument(arguments, "problems-out");
    const char *measure = argument(arguments, "measure");
    if (!measure) measure = MEASURES[comparison->same_problems ? MEASURE_SOLVE_MS : MEASURE_SCORE].name;
    TRY(measure_named(measure, comparison->same_problems ? OF_SAME_PROBLEMS : OF_PLANS, &comparison->paired, error));
    TRY(pick_style(argument(arguments, "format"), argument(arguments, "output"), &command->style, error));
    TRY(arguments_to_cases(arguments, &command->cases, error));
    comparison->case_count = cases_count(&command->cases);
    /* In a report's order, so that the intervals come from the same resamples. */
    qsort(cases_at(&command->cases, 0), comparison->case_count, sizeof(Case), by_name);
    comparison->cases = ARENA_NEW(&comparison->arena, ComparedCase, comparison->case_count);
    if (!comparison->cases) return FAIL_MEMORY(error);
    TRY(arguments_to_formulations(arguments, comparison, error));
    return check_outputs(arguments, error);
}

static int plans_per_case(const Comparison *comparison) { return comparison->same_problems ? 1 : comparison->count; }

static bool show_progress(double done, void *context) {
    CompareCommand *command = context;
    double plans = plans_per_case(&command->comparison) * (double)command->comparison.case_count;
    progress_draw(&command->bar, ((double)command->plans_made + done) / plans, "");
    return true;
}

/* One model may have many rows, so a failure names its row. */
static Status plan_one(Comparison *comparison, Formulation *formulation, const Instance *instance, size_t place,
                       Error *error) {
    if (comparison->same_problems) return comparison_share_problems(comparison, instance, place, error);
    Error cause;
    Status status = formulation_try(formulation, instance, place, &cause);
    return status ? FAIL(error, status, "%s (in '%s', on case %s)", cause.message, formulation->label.bytes,
                         comparison->cases[place].name)
                  : MIXPLAN_OK;
}

/* Instance by instance, so that a faulty model is found at once. */
static Status plan_all(CompareCommand *command, Error *error) {
    Comparison *comparison = &command->comparison;
    for (int i = 0; i < comparison->count; i++)
        mixplan_options_set_progress(comparison->formulations[i].options, show_progress, command);
    Status status = MIXPLAN_OK;
    for (size_t place = 0; !status && place < comparison->case_count; place++) {
        const Case *item = cases_at(&command->cases, place);
        Instance *instance;
        TRY(case_load(item, &command->cases.choice, &instance, error));
        comparison->cases[place] =
            (ComparedCase){item->name, instance->tube_count, instance->operation_limit, instance->gram_cost};
        for (int i = 0; !status && i < plans_per_case(comparison); i++, command->plans_made++)
            status = plan_one(comparison, &comparison->formulations[i], instance, place, error);
        mixplan_instance_free(instance);
    }
    return status;
}

/* Frees the table. */
static Status write_table(FILE *stream, TableWriter write, Table table, Error *error) {
    bool failed = table.cells.failed;
    if (!failed) write(stream, &table);
    buffer_free(&table.cells);
    return failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

/* One table for a script. A page is too narrow for that, and gets two. */
static Status write_summary(FILE *stream, const void *context, Error *error) {
    const CompareCommand *command = context;
    const Comparison *comparison = &command->comparison;
    TableWriter write = command->style->write;
    if (write == table_write_csv)
        return write_table(stream, write, comparison_summary(comparison, SUMMARY_MEANS | SUMMARY_INTERVALS), error);
    if (write == table_write_latex) fputs(LATEX_NEEDS, stream);
    TRY(write_table(stream, write, comparison_summary(comparison, SUMMARY_MEANS), error));
    if (comparison->case_count == 1) return MIXPLAN_OK;
    fputc('\n', stream);
    return write_table(stream, write, comparison_summary(comparison, SUMMARY_INTERVALS), error);
}

static Status write_detail(FILE *stream, const void *table, Error *error) {
    if (((const Table *)table)->cells.failed) return FAIL_MEMORY(error);
    table_write_csv(stream, table);
    return MIXPLAN_OK;
}

static Status compare(const Arguments *arguments, CompareCommand *command, Error *error) {
    TRY(read_request(arguments, command, error));
    command->bar = progress_begin();
    Status status = plan_all(command, error);
    progress_clear(&command->bar);
    for (int i = 0; !status && i < COUNT_OF(DETAILS); i++) {
        const char *path = argument(arguments, DETAILS[i].flag);
        if (!path) continue;
        Table table = DETAILS[i].make(&command->comparison);
        status = output_write(path, write_detail, &table, error);
        buffer_free(&table.cells);
    }
    return status ? status : output_write(argument(arguments, "output"), write_summary, command, error);
}

static int run(const Arguments *arguments, Error *error) {
    CompareCommand command = {0};
    Status status = compare(arguments, &command, error);
    comparison_free(&command.comparison);
    cases_free(&command.cases);
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"model", 0, "NAME|FILE", "a row for this model, which may end in :PARAMETER=NUMBER; repeat it"},
    {"without", 0, "ROLE", "a row for doing without any model in this role"},
    {"seeds", 0, "LIST|FILE", "the contest's instances for these seeds, as in 0-9 or 3,5,10-19"},
    VARIATION_FLAGS,
    {"same-problems", 0, NULL, "plan with the first model alone, and have every model solve that run's problems"},
    {"measure", 0, "COLUMN", "the column that gets intervals (default score; with --same-problems, solve_ms)"},
    {"instances-out", 0, "CSV", "also write a row for each instance and model"},
    {"problems-out", 0, "CSV", "also write a row for each problem and model; implies --same-problems"},
    {"format", 0, "NAME", "table, markdown, latex or csv (default: by the ending .md, .tex or .csv; else table)"},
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
               "  solve_ms, seconds         the time for a problem, and for a plan\n"
               "Then come 95% intervals, paired with the first row by instance. A list of values, as in\n"
               "--model grams:folds=1..4 or --set batch.nodes=10,100, makes a row for each.",
    .example = "mixplan compare --seeds 0-4 --model grams --model grams_l1 --model mine.mod",
    .flags = FLAGS,
    .most_operands = INT32_MAX,
    .run = run,
};
