#include "bench/report/report.h"
#include "base/output.h"
#include "bench/results/reader.h"
#include "cli/commands.h"

#include <limits.h>

static const struct {
    const char *name, *ending;
    OutputWriter write;
} FORMATS[] = {
    {"table", "txt", report_write_text},
    {"markdown", "md", report_write_markdown},
    {"json", "json", report_write_json},
    {"html", "htm", report_write_html},
};

/* Without --format, the output's name decides. */
static Status choose_format(const Arguments *arguments, OutputWriter *write, Error *error) {
    const char *asked = argument(arguments, "json") ? "json" : argument(arguments, "format");
    const char *output = argument(arguments, "output"), *dot = output ? strrchr(output, '.') : NULL;
    const char *word = asked ? asked : dot ? dot + 1 : "";
    *write = report_write_text;
    for (int i = 0; i < COUNT_OF(FORMATS); i++) {
        if (strcasecmp(word, FORMATS[i].name) != 0 && strcasecmp(word, FORMATS[i].ending) != 0) continue;
        *write = FORMATS[i].write;
        return MIXPLAN_OK;
    }
    return asked ? FAIL(error, MIXPLAN_BAD_INPUT, "--format '%.80s' is not one of: table, markdown, json, html", word)
                 : refuse_foreign_ending(output, ".txt, .md, .json or .html", error);
}

static Status choose_tables(const char *list, unsigned *tables, Error *error) {
    *tables = list ? 0 : ALL_TABLES;
    for (size_t length; list; list = list[length] ? list + length + 1 : NULL) {
        length = strcspn(list, ",");
        TableKind kind = 0;
        while (kind < TABLE_COUNT && (strncasecmp(list, table_name(kind), length) != 0 || table_name(kind)[length]))
            kind++;
        if (kind == TABLE_COUNT)
            return FAIL(error, MIXPLAN_BAD_INPUT, "--tables '%.*s' is not a table (see 'mixplan report --help')",
                        (int)length, list);
        *tables |= 1u << kind;
    }
    return MIXPLAN_OK;
}

static Status report(const Arguments *arguments, Results *results, Summary *summary, Error *error) {
    const char *output = argument(arguments, "output");
    OutputWriter write;
    Report content = {summary};
    TRY(choose_format(arguments, &write, error));
    TRY(choose_tables(argument(arguments, "tables"), &content.tables, error));
    for (int i = 0; i < arguments->operand_count; i++) TRY(output_spares(output, arguments->operands[i], error));
    TRY(results_gather(results, arguments->operands, arguments->operand_count, error));
    if (results->warnings.size) fputs(results->warnings.bytes, stderr);
    if (!results_count(results))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s:1: there are no rows below the header", operand(arguments, 0));
    TRY(summary_make(results, argument(arguments, "baseline"), summary, error));
    return output_write(output, write, &content, error);
}

static int run(const Arguments *arguments, Error *error) {
    Results results = {0};
    Summary summary = {0};
    Status status = report(arguments, &results, &summary, error);
    summary_free(&summary);
    results_free(&results);
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"output", 'o', "FILE", "write this file; .md, .json or .html picks the format (default: standard output)"},
    {"format", 0, "NAME", "table (the default), markdown, json or html"},
    {"json", 0, NULL, "the same as --format json"},
    {"baseline", 0, "SOLVER", "compare the others with this one (default: the best of those with the most runs)"},
    {"tables", 0, "LIST", "only some of: overall,T,records,K,D,failures,options,notes"},
    {0},
};

const Command REPORT_COMMAND = {
    .name = "report",
    .operands = "RESULTS...",
    .summary = "Compare the solvers in results files",
    .details = "Gives the contest's relative score, geometric means with bootstrap intervals, wins and losses,\n"
               "groups by T, K and D, and the contest's records. The HTML page adds plots, and works offline.",
    .example = "mixplan report results.csv -o report.html",
    .flags = FLAGS,
    .least_operands = 1,
    .most_operands = INT_MAX,
    .run = run,
};
