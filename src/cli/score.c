#include "base/escape.h"
#include "cli/commands.h"

#include <inttypes.h>

static void print_json(const mixplan_verdict *verdict) {
    const struct {
        const char *name;
        int64_t value;
    } counts[] = {
        {"score", verdict->score},
        {"waste_cost", verdict->waste_cost},
        {"error_cost", verdict->error_cost},
        {"operations", verdict->operations},
        {"adds", verdict->adds},
        {"deliveries", verdict->deliveries},
        {"discards", verdict->discards},
        {"toggles", verdict->toggles},
    };
    printf("{\"legal\": %s", verdict->legal ? "true" : "false");
    for (int i = 0; i < COUNT_OF(counts); i++) printf(", \"%s\": %" PRId64, counts[i].name, counts[i].value);
    printf(", \"error\": %.17g, \"fault\": ", verdict->error);
    if (verdict->legal) {
        puts("null}");
        return;
    }
    printf("{\"operation\": %" PRId64 ", \"line\": %" PRId64 ", \"reason\": ", verdict->fault_operation,
           verdict->fault_line);
    escape_json(stdout, verdict->fault);
    puts("}}");
}

static void print_fault(FILE *stream, const char *path, const mixplan_verdict *verdict) {
    Error line; /* keeps a line break in the file's name from starting a line of its own */
    error_set(&line, MIXPLAN_BAD_INPUT, "%s:%" PRId64, path, verdict->fault_line);
    fprintf(stream, "%s: illegal plan at ", line.message);
    if (verdict->fault_operation) fprintf(stream, "operation %" PRId64 ", ", verdict->fault_operation);
    fprintf(stream, "line %" PRId64 ": %s\n", verdict->fault_line, verdict->fault);
}

static void print_parts(const mixplan_instance *instance, const mixplan_verdict *verdict) {
    printf("Operations: %" PRId64 " of %d (%" PRId64 " adds, %" PRId64 " deliveries, %" PRId64 " discards, %" PRId64
           " toggles)\n",
           verdict->operations, mixplan_instance_operation_limit(instance), verdict->adds, verdict->deliveries,
           verdict->discards, verdict->toggles);
    printf("Waste cost: %" PRId64 " (%" PRId64 " extra grams at D = %d)\n", verdict->waste_cost,
           verdict->adds - verdict->deliveries, mixplan_instance_gram_cost(instance));
    printf("Error cost: %" PRId64 " (10000 times E = %.9f)\n", verdict->error_cost, verdict->error);
}

static int run(const Arguments *arguments, Error *error) {
    mixplan_instance *instance;
    mixplan_plan *plan = NULL;
    mixplan_verdict *verdict = NULL;
    Status status = mixplan_instance_read(operand(arguments, 0), &instance, error);
    if (!status) status = mixplan_plan_read(instance, operand(arguments, 1), &plan, error);
    if (!status) status = mixplan_judge(instance, plan, &verdict, error);
    if (!status && argument(arguments, "json")) {
        print_json(verdict);
    } else if (!status) {
        if (verdict->legal)
            print_parts(instance, verdict);
        else
            print_fault(stdout, operand(arguments, 1), verdict);
        printf("Score = %" PRId64 "\n", verdict->score);
    }
    int code = !status && !verdict->legal ? EXIT_ILLEGAL_PLAN : exit_code(status);
    mixplan_verdict_free(verdict);
    mixplan_plan_free(plan);
    mixplan_instance_free(instance);
    return code;
}

static const Flag FLAGS[] = {
    {"json", 0, NULL, "print one JSON object and nothing else"},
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
