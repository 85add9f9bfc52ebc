#include "cli/commands.h"

#include <inttypes.h>

static int run(const Arguments *arguments, Error *error) {
    mixplan_options *options;
    mixplan_instance *instance = NULL;
    mixplan_bound *bound = NULL;
    Status status = arguments_to_options(arguments, &options, error);
    if (!status) status = mixplan_instance_read(operand(arguments, 0), &instance, error);
    if (!status) status = mixplan_lower_bound(instance, options, &bound, error);
    if (!status) {
        printf("Targets outside the hull: %.2f\n", bound->outside_cost);
        printf("Cheapest purchases, by the targets' sum: %.2f\n", bound->purchases_cost);
        printf("Cheapest purchases, shared among the targets: %.2f\n", bound->sharing_cost);
        printf("Given up for the judge's tolerance: %.2f\n", bound->tolerance);
        printf("Bound = %" PRId64 "\n", bound->score);
    }
    mixplan_bound_free(bound);
    mixplan_instance_free(instance);
    mixplan_options_free(options);
    return exit_code(status);
}

static const Flag FLAGS[] = {{"effort"}, {"time-limit"}, {0}};

const Command BOUND_COMMAND = {
    .name = "bound",
    .operands = "INSTANCE",
    .summary = "Prove a score that no legal plan can beat",
    .details = "Prints the bound's parts in points, then the bound on the last line. The first three parts\n"
               "are ever tighter bounds on the same cost; the last is taken off, and the score's 1 is added.",
    .example = "mixplan bound in.txt",
    .flags = FLAGS,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
