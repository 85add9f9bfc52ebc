#include "base/output.h"
#include "bench/results/reader.h"
#include "cli/commands.h"

#include <limits.h>
#include <signal.h>

static int run(const Arguments *arguments, Error *error) {
    const char *output = argument(arguments, "output");
    signal(SIGPIPE, SIG_DFL); /* a reader such as `head` may have seen enough */
    Results results = {0};
    Status status = MIXPLAN_OK;
    for (int i = 0; !status && i < arguments->operand_count; i++)
        status = output_spares(output, arguments->operands[i], error);
    if (!status) status = results_gather(&results, arguments->operands, arguments->operand_count, error);
    if (!status && results.warnings.size) fputs(results.warnings.bytes, stderr);
    if (!status) status = output_write(output, results_write, &results, error);
    results_free(&results);
    return exit_code(status);
}

static const Flag FLAGS[] = {
    {"output", 'o', "CSV", "write this file (default: standard output)"},
    {0},
};

const Command MERGE_COMMAND = {
    .name = "merge",
    .operands = "RESULTS...",
    .summary = "Join results files, such as a benchmark's shards",
    .details = "Sorts the rows by case and solver, drops repeats, and keeps columns that it does not know. It\n"
               "refuses files that give one name to two sets of options or to two instances.",
    .example = "mixplan merge shard-*.csv -o results.csv",
    .flags = FLAGS,
    .least_operands = 1,
    .most_operands = INT_MAX,
    .run = run,
};
