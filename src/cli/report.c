#include "bench/report/report.h"
#include "base/output.h"
#include "bench/report/notes.h"
#include "bench/results/reader.h"
#include "cli/case_pages.h"
#include "cli/commands.h"

#include <limits.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

/* The rows of the table of cases, when it is one among all the tables. */
enum { USUAL_TOP = 10 };

static const struct {
    const char *name, *ending;
    OutputWriter write;
} FORMATS[] = {
    {"table", "txt", report_write_text}, {"markdown", "md", report_write_markdown},
    {"json", "json", report_write_json}, {"html", "htm", report_write_html},
    {"csv", "csv", report_write_csv},    {"latex", "tex", report_write_latex},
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
    return asked ? FAIL(error, MIXPLAN_BAD_INPUT,
                        "--format '%.80s' is not one of: table, markdown, json, html, csv, latex", word)
                 : refuse_foreign_ending(output, ".txt, .md, .json, .html, .csv or .tex", error);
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

static Status choose_content(const Arguments *arguments, OutputWriter write, Report *content, Error *error) {
    const char *tables = argument(arguments, "tables"), *rank = argument(arguments, "rank");
    TRY(choose_tables(!tables && write == report_write_csv ? "overall" : tables, &content->tables, error));
    if (write == report_write_csv && content->tables & (content->tables - 1))
        return FAIL(error, MIXPLAN_BAD_INPUT, "a CSV file holds one table (name one, as in --tables cases)");
    if (rank && strcmp(rank, "loss") != 0 && strcmp(rank, "gap") != 0)
        return FAIL(error, MIXPLAN_BAD_INPUT, "--rank '%.80s' is not one of: loss, gap", rank);
    int top = tables ? 0 : USUAL_TOP;
    TRY(argument_whole(arguments, "top", 1, INT_MAX, &top, error));
    content->top = (size_t)top;
    struct stat folder;
    if (content->plans && (stat(content->plans, &folder) || !S_ISDIR(folder.st_mode)))
        return FAIL(error, MIXPLAN_BAD_INPUT, "--plans '%.200s' is not a folder", content->plans);
    return MIXPLAN_OK;
}

/* The bytes of the longest solver's name that is the list's next item, or 0. A name may have commas of its own. */
static size_t next_solver(const Results *results, const char *list) {
    size_t longest = 0;
    for (size_t i = 0; i < results_count(results); i++) {
        const char *name = results_rows(results)[i].text[COLUMN_SOLVER];
        size_t length = strlen(name);
        if (length > longest && !strncmp(list, name, length) && (!list[length] || list[length] == ','))
            longest = length;
    }
    return longest;
}

/* The context is a Buffer of names, each followed by a NUL. */
static bool is_unchosen(const Row *row, const void *context) {
    const Buffer *names = context;
    for (const char *name = names->bytes; name < names->bytes + names->size; name += strlen(name) + 1)
        if (!strcmp(name, row->text[COLUMN_SOLVER])) return false;
    return true;
}

static Status add_solvers(const Results *results, const char *list, Buffer *names, Error *error) {
    for (size_t length; list; list = list[length] ? list + length + 1 : NULL) {
        if (!(length = next_solver(results, list)))
            return FAIL(error, MIXPLAN_BAD_INPUT, "--solvers '%.*s' is not a solver in these results, as '%s' is",
                        (int)strcspn(list, ","), list, results_rows(results)->text[COLUMN_SOLVER]);
        buffer_printf(names, "%.*s%c", (int)length, list, '\0');
    }
    return names->failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

/* The baseline stays too. */
static Status choose_solvers(const Arguments *arguments, Results *results, Error *error) {
    Buffer names = {0};
    Status status = MIXPLAN_OK;
    if (argument(arguments, "baseline")) buffer_printf(&names, "%s%c", argument(arguments, "baseline"), '\0');
    for (const Given *given = arguments->given; !status && given < arguments->given + arguments->given_count; given++)
        if (!strcmp(given->flag->name, "solvers")) status = add_solvers(results, given->value, &names, error);
    if (!status && argument(arguments, "solvers")) results_drop(results, is_unchosen, &names);
    buffer_free(&names);
    return status;
}

static void print_warnings(const Summary *summary) {
    Table table = warnings_table(summary);
    const char *cell = table.cells.bytes;
    for (size_t i = 1; !table.cells.failed && i < table.cell_count; i++)
        fprintf(stderr, "%s\n", cell = table_next_cell(cell));
    buffer_free(&table.cells);
}

static Status report(const Arguments *arguments, Results *results, Summary *summary, Error *error) {
    const char *output = argument(arguments, "output"), *rank = argument(arguments, "rank");
    OutputWriter write;
    Report content = {summary, .plans = argument(arguments, "plans"), .path = output};
    TRY(choose_format(arguments, &write, error));
    TRY(choose_content(arguments, write, &content, error));
    int pages = 0;
    TRY(argument_whole(arguments, "pages", 0, INT_MAX, &pages, error));
    if (pages && !content.plans)
        return FAIL(error, MIXPLAN_BAD_INPUT, "--pages needs --plans, the folder of kept plans");
    for (int i = 0; i < arguments->operand_count; i++) TRY(output_spares(output, arguments->operands[i], error));
    TRY(results_gather(results, arguments->operands, arguments->operand_count, error));
    if (!results_count(results)) {
        if (results->warnings.size) fputs(results->warnings.bytes, stderr);
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s:1: there are no rows below the header", operand(arguments, 0));
    }
    TRY(choose_solvers(arguments, results, error));
    TRY(summary_make(results, argument(arguments, "baseline"), summary, error));
    if (rank && !strcmp(rank, "gap")) summary_rank(summary, RANKED_BY_GAP);
    bool shown_anyway = !output && write == report_write_text && isatty(STDOUT_FILENO);
    if (!shown_anyway) print_warnings(summary);
    const char *instances = argument(arguments, "instances");
    TRY(case_pages_write(summary, content.plans, instances ? instances : ".", pages, error));
    return output_write(output, write, &content, error);
}

static int run(const Arguments *arguments, Error *error) {
    signal(SIGPIPE, SIG_DFL); /* a reader such as `head` may have seen enough */
    Results results = {0};
    Summary summary = {0};
    Status status = report(arguments, &results, &summary, error);
    summary_free(&summary);
    results_free(&results);
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"output", 'o', "FILE", "write this file; its ending picks the format (default: standard output)"},
    {"format", 0, "NAME", "table (the default), markdown, json, html, csv (one table) or latex"},
    {"json", 0, NULL, "the same as --format json"},
    {"baseline", 0, "SOLVER", "compare the others with this one (default: the best of those with the most runs)"},
    {"tables", 0, "LIST", "only some of: overall,T,records,K,D,parts,cases,failures,options,notes"},
    {"solvers", 0, "LIST", "only these solvers, as if the files had no others; may be repeated"},
    {"rank", 0, "loss|gap", "rank the cases by ratio to the baseline (the default), or by points above the bound"},
    {"top", 0, "N", "only the N worst rows of the cases (default: 10, or all if --tables is given)"},
    {"plans", 0, "DIR", "link the page's cases to the plans that bench kept here, or to their viewer pages"},
    {"pages", 0, "N", "write viewer pages there for the N worst plans, each beside the baseline's"},
    {"instances", 0, "DIR", "where --pages finds the cases that are files (default: the current folder)"},
    {0},
};

const Command REPORT_COMMAND = {
    .name = "report",
    .operands = "RESULTS...",
    .summary = "Compare the solvers in results files",
    .details = "Gives the contest's relative score, geometric means with bootstrap intervals, wins and losses,\n"
               "groups by T, K and D, the contest's records, and the worst cases. The HTML page adds plots, and\nworks "
               "offline.",
    .example = "mixplan report results.csv -o report.html",
    .flags = FLAGS,
    .least_operands = 1,
    .most_operands = INT_MAX,
    .run = run,
};
