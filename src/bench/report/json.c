/* A report for scripts. Its keys may be added to, and never change. */
#include "bench/report/report.h"
#include "text/escape.h"

#include <math.h>

void report_write_number(FILE *stream, double value) {
    if (isfinite(value))
        fprintf(stream, "%.12g", value);
    else
        fputs("null", stream);
}

static void write_member(FILE *stream, const char *key, double value) {
    fprintf(stream, ", \"%s\": ", key);
    report_write_number(stream, value);
}

static void write_line(FILE *stream, const Summary *summary, Grouping grouping, const Line *line) {
    fputs("{\"solver\": ", stream);
    escape_json(stream, summary->solvers[line->solver].name);
    if (grouping == GROUPED_OVERALL) {
        fputs(", \"options\": ", stream);
        escape_json(stream, summary->solvers[line->solver].options);
    } else {
        write_member(stream, "from", line->from);
        write_member(stream, "to", line->to);
    }
    for (Figure figure = 0; figure < FIGURE_COUNT; figure++)
        write_member(stream, FIGURE_KEYS[figure], line->figures[figure]);
    fputc('}', stream);
}

Status report_write_json(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Summary *summary = ((const Report *)context)->summary;
    fprintf(stream,
            "{\n  \"cases\": %zu,\n  \"runs\": %zu,\n  \"resamples\": %d,\n  \"baseline\": ", summary->case_count,
            summary->run_count, summary->resamples);
    escape_json(stream, summary->solvers[summary->baseline].name);
    fputs(",\n  \"how_failures_count\": ", stream);
    escape_json(stream, HOW_FAILURES_COUNT);
    for (Grouping grouping = 0; grouping < GROUPING_COUNT; grouping++) {
        const char *group = grouping_name(grouping);
        fprintf(stream, ",\n  \"%s%s\": [", group ? "by_" : "", group ? group : "solvers");
        const Lines *lines = &summary->grouped[grouping];
        for (size_t i = 0; i < lines->count; i++) {
            fputs(i ? ",\n    " : "\n    ", stream);
            write_line(stream, summary, grouping, &lines->lines[i]);
        }
        fputs("\n  ]", stream);
    }
    fputs("\n}\n", stream);
    return MIXPLAN_OK;
}
