#include "view/viewer.h"

#include "text/plotting.h"
#include "view/deliveries.h"
#include "view/frames.h"
#include "view/verdict.h"

/* These keep a page within what a browser opens in seconds. A plan of 64,000 operations takes about 10 MB. Two
 * plans get half each. */
enum {
    FOCUS_BYTES = 24 << 20,
    SPREAD_BYTES = 16 << 20,
    WEIGHTS_IN_ALL = 500000 /* shared among the targets; each keeps its largest */
};

/* The files of page/ (see make/viewer.mk). */
extern const EmbeddedFile embedded_viewer[];

typedef struct {
    const Instance *instance;
    int most_weights;
    FILE *stream;
} DeliveryList;

static void write_colours(FILE *stream, const char *name, const Colour *colours, int count) {
    fprintf(stream, ",\n\"%s\":[", name);
    for (int i = 0; i < count; i++)
        fprintf(stream, "%s[%.9g,%.9g,%.9g]", i ? "," : "", colours[i].c, colours[i].m, colours[i].y);
    fputc(']', stream);
}

/* Writes tube, weight, tube, weight and so on, the largest first. */
static void write_weights(FILE *stream, const double *weights, int tube_count, int most) {
    bool written[MIXPLAN_MAX_TUBES] = {0};
    for (int i = 0; i < most; i++) {
        int best = -1;
        for (int k = 0; k < tube_count; k++)
            if (!written[k] && weights[k] > (best < 0 ? 0 : weights[best])) best = k;
        if (best < 0) return;
        written[best] = true;
        fprintf(stream, "%s%d,%.6g", i ? "," : "", best, weights[best]);
    }
}

static void write_delivery(void *context, const Delivery *delivery) {
    const DeliveryList *listing = context;
    Colour colour = delivery->colour;
    fprintf(listing->stream, "%s[%d,[%.9g,%.9g,%.9g],%.9g,[" RUNNING_SCORE_FORMAT "],[", delivery->target ? ",\n" : "",
            delivery->operation, colour.c, colour.m, colour.y, delivery->error,
            RUNNING_SCORE_FIGURES(delivery->running));
    write_weights(listing->stream, delivery->weights, listing->instance->tube_count, listing->most_weights);
    fputs("]]", listing->stream);
}

/* The operation that the judge refused, if the plan could be read that far. */
static void write_refused(FILE *stream, const ViewedPlan *viewed) {
    size_t done = (size_t)viewed->verdict->operations;
    if (done == plan_length(viewed->plan)) return;
    Operation refused = plan_at(viewed->plan, done);
    fprintf(stream, ",\"refused\":[%d,%d,%d,%d,0]", refused.kind, refused.cell, refused.other,
            (int)viewed->verdict->fault_line);
}

/* The operation after which `other` starts on the target that `plan` is mixing at its operation `focus`. */
static int matching_focus(const Plan *plan, int focus, const Plan *other) {
    int served = 0;
    for (size_t i = 0; i + 1 < (size_t)focus && i < plan_length(plan); i++)
        served += plan_at(plan, i).kind == MIXPLAN_DELIVER;
    size_t done = 0;
    while (served > 0 && done < plan_length(other)) served -= plan_at(other, done++).kind == MIXPLAN_DELIVER;
    return (int)done;
}

static Status write_plan(const View *view, int which, FILE *stream, Error *error) {
    const ViewedPlan *viewed = &view->plans[which];
    fputs("{\"name\":", stream);
    escape_json(stream, viewed->name);
    fputs(",\"verdict\":", stream);
    verdict_write_json(stream, viewed->verdict);
    write_refused(stream, viewed);
    fputs(",\n\"deliveries\":[", stream);
    DeliveryList listing = {view->instance, WEIGHTS_IN_ALL / view->plan_count / view->instance->target_count, stream};
    Verdict again;
    TRY(deliveries_visit(view->instance, viewed->plan, write_delivery, &listing, &again, error));
    fputs("],\n\"frames\":", stream);
    int focus = which ? matching_focus(view->plans[0].plan, view->focus, viewed->plan) : view->focus;
    FrameBudget budget = {focus, FOCUS_BYTES / view->plan_count, SPREAD_BYTES / view->plan_count};
    TRY(frames_write(view->instance, viewed->plan, (int)viewed->verdict->operations, budget, stream, error));
    fputc('}', stream);
    return MIXPLAN_OK;
}

/* The type PageData in page/timeline.js describes this. */
static Status write_data(const View *view, FILE *stream, Error *error) {
    const Instance *instance = view->instance;
    fprintf(stream, "{\"side\":%d,\"operationLimit\":%d,\"gramCost\":%d,\"focus\":%d", instance->side,
            instance->operation_limit, instance->gram_cost, view->focus);
    write_colours(stream, "tubes", instance->tubes, instance->tube_count);
    write_colours(stream, "targets", instance->targets, instance->target_count);
    for (int which = 0; which < view->plan_count; which++) {
        fputs(which ? ",\n" : ",\n\"plans\":[", stream);
        TRY(write_plan(view, which, stream, error));
    }
    fputs("]}", stream);
    return MIXPLAN_OK;
}

static void write_files(FILE *stream, const char *extension) {
    for (const EmbeddedFile *file = embedded_viewer; file->name; file++)
        if (!strcmp(strrchr(file->name, '.'), extension)) fputs(file->text, stream);
}

Status viewer_write(const View *view, FILE *stream, Error *error) {
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          stream);
    for (int which = 0; which < view->plan_count; which++) {
        escape_html(stream, view->plans[which].name);
        fputs(which + 1 < view->plan_count ? " and " : " for ", stream);
    }
    escape_html(stream, view->instance_name);
    fputs("</title>\n<style>\n", stream);
    write_files(stream, ".css");
    fputs("</style>\n</head>\n<body>\n", stream);
    write_files(stream, ".html");
    plotting_write(stream);
    fputs("<script type=\"application/json\" id=\"data\">", stream);
    TRY(write_data(view, stream, error));
    fputs("</script>\n<script>\n\"use strict\";\n", stream);
    write_files(stream, ".js");
    fputs("startViewer();\n</script>\n</body>\n</html>\n", stream);
    return MIXPLAN_OK;
}
