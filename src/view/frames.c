#include "view/frames.h"

#include "base/buffer.h"
#include "view/running_score.h"

#include <stdlib.h>
#include <string.h>

enum {
    LAST_OPERATIONS = 200,     /* what leads up to a fault is what a reader came for */
    SAVED_FOR_DELIVERIES = 256 /* one part in this many of the spread */
};

typedef struct {
    const Plan *plan;
    int operations;
    FrameBudget budget;
    size_t focus_spent, spread_spent;
    FILE *stream;
    Buffer frame;
    RunningScore running;
    bool stale_running;
    uint16_t shown_well_of[MOST_CELLS];
    char stale_walls[MOST_CELLS], stale_wells[MOST_CELLS]; /* 1 where the frames so far are out of date */
} Recorder;

/* Finds the first stale entry from `from` on, and clears its mark. Returns -1 if there is none. */
static int take_stale(char *stale, int from, int count) {
    char *found = memchr(stale + from, 1, (size_t)(count - from));
    if (!found) return -1;
    *found = 0;
    return (int)(found - stale);
}

static const char *comma(const Buffer *frame) { return frame->size && frame->bytes[frame->size - 1] != '[' ? "," : ""; }

static void list_walls(Recorder *recorder, const Palette *palette, int cells) {
    for (int cell = 0; (cell = take_stale(recorder->stale_walls, cell, cells)) >= 0;)
        buffer_printf(&recorder->frame, "%s%d,%d", comma(&recorder->frame), cell, palette->walls.open[cell]);
}

static void list_runs(Recorder *recorder, const Palette *palette, int cells) {
    uint16_t *shown = recorder->shown_well_of;
    if (!memcmp(shown, palette->well_of, cells * sizeof *shown)) return;
    for (int cell = 0; cell < cells; cell++) {
        uint16_t well = palette->well_of[cell];
        if (shown[cell] == well) continue;
        int end = cell;
        while (end < cells && palette->well_of[end] == well) shown[end++] = well;
        buffer_printf(&recorder->frame, "%s%d,%d,%d", comma(&recorder->frame), cell, end - cell, well);
    }
}

static void list_wells(Recorder *recorder, const Palette *palette, int cells) {
    for (int entry = 0; (entry = take_stale(recorder->stale_wells, entry, cells)) >= 0;) {
        const Well *well = &palette->wells[entry];
        if (!well->cells) continue;
        buffer_printf(&recorder->frame, "%s%d,%d,%.9g,%.7g,%.7g,%.7g", comma(&recorder->frame), entry, well->cells,
                      well->grams, well->colour.c, well->colour.m, well->colour.y);
    }
}

/* Returns the bytes written. */
static size_t write_frame(Recorder *recorder, const Palette *palette, Operation operation, double grams) {
    int done = palette_operations(palette), cells = palette->walls.side * palette->walls.side;
    Buffer *frame = &recorder->frame;
    frame->size = 0;
    buffer_printf(frame, "%s[%d,[%d,%d,%d,%d,%.7g],[", done ? ",\n" : "", done, operation.kind, operation.cell,
                  operation.other, done ? (int)plan_line(recorder->plan, (size_t)done - 1) : 0, grams);
    list_walls(recorder, palette, cells);
    buffer_printf(frame, "],[");
    list_runs(recorder, palette, cells);
    buffer_printf(frame, "],[");
    list_wells(recorder, palette, cells);
    buffer_printf(frame, "],[");
    if (recorder->stale_running) buffer_printf(frame, RUNNING_SCORE_FORMAT, RUNNING_SCORE_FIGURES(recorder->running));
    recorder->stale_running = false;
    buffer_printf(frame, "]]");
    return frame->failed ? 0 : fwrite(frame->bytes, 1, frame->size, recorder->stream);
}

static void record_start(void *context, const Palette *palette) {
    Recorder *recorder = context;
    memset(recorder->shown_well_of, 0xFF, sizeof recorder->shown_well_of);
    memset(recorder->stale_walls, 1, sizeof recorder->stale_walls);
    memset(recorder->stale_wells, 1, sizeof recorder->stale_wells);
    recorder->stale_running = true;
    write_frame(recorder, palette, (Operation){0}, 0);
}

static bool spread_allows(const Recorder *recorder, int done, bool delivery) {
    double share = (double)done / recorder->operations - (delivery ? 0 : 1.0 / SAVED_FOR_DELIVERIES);
    return (double)recorder->spread_spent < share * (double)recorder->budget.spread_bytes;
}

static void record_step(void *context, const Palette *after, Operation operation, Effect effect) {
    Recorder *recorder = context;
    recorder->stale_wells[effect.well] = 1;
    if (effect.other >= 0) recorder->stale_wells[effect.other] = 1;
    if (operation.kind == MIXPLAN_TOGGLE)
        recorder->stale_walls[operation.cell] = recorder->stale_walls[operation.other] = 1;
    else
        recorder->stale_running = true;
    running_score_step(&recorder->running, after, operation, effect);
    int done = palette_operations(after);
    if (done >= recorder->budget.focus && recorder->focus_spent < recorder->budget.focus_bytes)
        recorder->focus_spent += write_frame(recorder, after, operation, effect.grams);
    else if (done > recorder->operations - LAST_OPERATIONS ||
             spread_allows(recorder, done, operation.kind == MIXPLAN_DELIVER))
        recorder->spread_spent += write_frame(recorder, after, operation, effect.grams);
}

Status frames_write(const Instance *instance, const Plan *plan, int operations, FrameBudget budget, FILE *stream,
                    Error *error) {
    Recorder *recorder = malloc(sizeof *recorder);
    if (!recorder) return FAIL_MEMORY(error);
    *recorder = (Recorder){.plan = plan, .operations = operations, .budget = budget, .stream = stream};
    Verdict verdict;
    fputc('[', stream);
    Status status = judge_replay(instance, plan, &(Observer){record_start, record_step, recorder}, &verdict, error);
    fputc(']', stream);
    if (!status && recorder->frame.failed) status = FAIL_MEMORY(error);
    buffer_free(&recorder->frame);
    free(recorder);
    return status;
}
