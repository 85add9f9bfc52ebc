#include "base/output.h"
#include "cli/commands.h"
#include "cli/judged.h"
#include "view/verdict.h"
#include "view/viewer.h"

#include <unistd.h>

static Status write_page(FILE *stream, const void *view, Error *error) { return viewer_write(view, stream, error); }

static Status show(const Judged *judged, Error *error) {
    View view = {.instance_name = judged->instance_path,
                 .instance = judged->instance,
                 .plans = {{judged->plan_path, judged->plan, judged->verdict},
                           {judged->second_path, judged->second_plan, judged->second_verdict}},
                 .plan_count = judged->second_path ? 2 : 1};
    TRY(argument_whole(judged->arguments, "focus", 0, MIXPLAN_MAX_OPERATIONS, &view.focus, error));
    TRY(output_write(argument(judged->arguments, "output"), write_page, &view, error));
    for (const ViewedPlan *viewed = view.plans; viewed < view.plans + view.plan_count; viewed++)
        if (!viewed->verdict->legal) verdict_write_fault(stderr, viewed->name, viewed->verdict);
    return MIXPLAN_OK;
}

static Status check_output(const Arguments *arguments, Error *error) {
    const char *output = argument(arguments, "output");
    if (!output && isatty(STDOUT_FILENO))
        return FAIL(error, MIXPLAN_BAD_INPUT, "the page is not for a terminal (name a file, as in -o plan.html)");
    for (int i = 0; i < arguments->operand_count; i++) TRY(output_spares(output, operand(arguments, i), error));
    return output_check(output, error);
}

static int run(const Arguments *arguments, Error *error) {
    return check_output(arguments, error) ? EXIT_BAD_INPUT : judged_run(arguments, show, error);
}

static const Flag FLAGS[] = {
    {"output", 'o', "PAGE", "write the page to this file (default: standard output)"},
    {"focus", 0, "OPERATION", "open here (in the first plan); a very long plan keeps its full detail from here on"},
    {0},
};

const Command VIEW_COMMAND = {
    .name = "view",
    .operands = "INSTANCE PLAN [PLAN]",
    .summary = "Write a web page that plays a plan, or compares two",
    .details = "The page is one file and needs no network. An illegal plan is shown up to its fault, with the\n"
               "reason, and gives exit code 1. Two plans are shown side by side at the same target, with their\n"
               "running scores and the targets where they differ most.",
    .example = "mixplan view in.txt plan.txt -o plan.html",
    .flags = FLAGS,
    .least_operands = 2,
    .most_operands = 3,
    .run = run,
};
