#include "cli/commands.h"
#include "cli/judged.h"
#include "view/deliveries.h"
#include "view/verdict.h"

#include <inttypes.h>

static Status show_text(const Judged *judged, Error *error) {
    (void)error;
    if (judged->verdict->legal)
        verdict_write_parts(stdout, judged->instance, judged->verdict);
    else
        verdict_write_fault(stdout, judged->plan_path, judged->verdict);
    printf("Score = %" PRId64 "\n", judged->verdict->score);
    return MIXPLAN_OK;
}

static Status show_json(const Judged *judged, Error *error) {
    (void)error;
    verdict_write_json(stdout, judged->verdict);
    putchar('\n');
    return MIXPLAN_OK;
}

static Status show_csv(const Judged *judged, Error *error) {
    TRY(deliveries_write_csv(judged->instance, judged->plan, stdout, error));
    if (!judged->verdict->legal) verdict_write_fault(stderr, judged->plan_path, judged->verdict);
    return MIXPLAN_OK;
}

static int run(const Arguments *arguments, Error *error) {
    bool json = argument(arguments, "json"), csv = argument(arguments, "csv");
    if (json && csv) return exit_code(FAIL(error, MIXPLAN_BAD_INPUT, "choose one of --json and --csv"));
    return judged_run(arguments, json ? show_json : csv ? show_csv : show_text, error);
}

static const Flag FLAGS[] = {
    {"json", 0, NULL, "print one JSON object and nothing else"},
    {"csv", 0, NULL, "print a row for each target, with its tube weights, and nothing else"},
    {0},
};

const Command SCORE_COMMAND = {
    .name = "score",
    .operands = "INSTANCE PLAN",
    .summary = "Judge a plan",
    .details = "Prints the score's parts, then the score on the last line. An illegal plan gets its fault,\n"
               "a score of 0 and exit code 1. A file named - is standard input.",
    .example = "mixplan score in.txt plan.txt",
    .flags = FLAGS,
    .least_operands = 2,
    .most_operands = 2,
    .run = run,
};
