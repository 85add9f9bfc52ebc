#include "cli/commands.h"
#include "cli/judged.h"
#include "view/deliveries.h"
#include "view/verdict.h"

#include <inttypes.h>

static void show_text(const Judged *judged) {
    if (judged->verdict->legal)
        verdict_write_parts(stdout, judged->instance, judged->verdict);
    else
        verdict_write_fault(stdout, judged->plan_path, judged->verdict);
    printf("Score = %" PRId64 "\n", judged->verdict->score);
}

static void show_json(const Judged *judged) {
    verdict_write_json(stdout, judged->verdict);
    putchar('\n');
}

static Status show_csv(const Judged *judged, Error *error) {
    TRY(deliveries_write_csv(judged->instance, judged->plan, stdout, error));
    if (!judged->verdict->legal) verdict_write_fault(stderr, judged->plan_path, judged->verdict);
    return MIXPLAN_OK;
}

static Status show(const Judged *judged, Error *error) {
    if (argument(judged->arguments, "csv")) return show_csv(judged, error);
    (argument(judged->arguments, "json") ? show_json : show_text)(judged);
    return MIXPLAN_OK;
}

static int run(const Arguments *arguments, Error *error) {
    bool json = argument(arguments, "json"), csv = argument(arguments, "csv");
    if (json && csv) return exit_code(FAIL(error, MIXPLAN_BAD_INPUT, "choose one of --json and --csv"));
    int code = judged_run(arguments, show, error);
    return code == EXIT_ILLEGAL_PLAN && argument(arguments, "exit-zero") ? EXIT_OK : code;
}

static const Flag FLAGS[] = {
    {"json", 0, NULL, "print one JSON object and nothing else"},
    {"csv", 0, NULL, "print a row for each target, with its tube weights, and nothing else"},
    {"exit-zero", 0, NULL, "exit with 0 for an illegal plan too, so that pahcer shows a wrong answer"},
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
