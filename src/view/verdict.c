#include "view/verdict.h"

#include "base/error.h"
#include "text/escape.h"

#include <inttypes.h>

void verdict_write_json(FILE *stream, const mixplan_verdict *verdict) {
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
    fprintf(stream, "{\"legal\": %s", verdict->legal ? "true" : "false");
    for (int i = 0; i < COUNT_OF(counts); i++) fprintf(stream, ", \"%s\": %" PRId64, counts[i].name, counts[i].value);
    fprintf(stream, ", \"error\": %.17g, \"fault\": ", verdict->error);
    if (verdict->legal) {
        fputs("null}", stream);
        return;
    }
    fprintf(stream, "{\"operation\": %" PRId64 ", \"line\": %" PRId64 ", \"reason\": ", verdict->fault_operation,
            verdict->fault_line);
    escape_json(stream, verdict->fault);
    fputs("}}", stream);
}

void verdict_write_fault(FILE *stream, const char *path, const mixplan_verdict *verdict) {
    Error line; /* keeps a line break in the file's name from starting a line of its own */
    error_set(&line, MIXPLAN_BAD_INPUT, "%s:%" PRId64, path, verdict->fault_line);
    fprintf(stream, "%s: illegal plan at ", line.message);
    if (verdict->fault_operation) fprintf(stream, "operation %" PRId64 ", ", verdict->fault_operation);
    fprintf(stream, "line %" PRId64 ": %s\n", verdict->fault_line, verdict->fault);
}

void verdict_write_parts(FILE *stream, const mixplan_instance *instance, const mixplan_verdict *verdict) {
    fprintf(stream,
            "Operations: %" PRId64 " of %d (%" PRId64 " adds, %" PRId64 " deliveries, %" PRId64 " discards, %" PRId64
            " toggles)\n",
            verdict->operations, mixplan_instance_operation_limit(instance), verdict->adds, verdict->deliveries,
            verdict->discards, verdict->toggles);
    fprintf(stream, "Waste cost: %" PRId64 " (%" PRId64 " extra grams at D = %d)\n", verdict->waste_cost,
            verdict->adds - verdict->deliveries, mixplan_instance_gram_cost(instance));
    fprintf(stream, "Error cost: %" PRId64 " (10000 times E = %.9f)\n", verdict->error_cost, verdict->error);
}
