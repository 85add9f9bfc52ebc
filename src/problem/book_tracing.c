/* Finds the recipe book of a plan, by following each tube's paint through a replay. */
#include "problem/book.h"
#include "problem/judge.h"

#include <stdlib.h>
#include <string.h>

enum { NO_BATCH = -1 };

/* What is known of one well. */
typedef struct {
    double grams;
    double shares[MIXPLAN_MAX_TUBES];
    int batch;                    /* NO_BATCH until its paint has served a target */
    int added[MIXPLAN_MAX_TUBES]; /* since its last delivery */
    bool has_discarded; /* since it was last empty, so that fresh paint would mix with less than a book says */
} TracedWell;

/* Writes both kinds of book, until the plan does something that batches cannot say. */
typedef struct {
    Book *shares, *batches;
    bool of_batches;
    int batch_count;
    TracedWell *wells; /* by the palette's numbers */
} Tracer;

static void empty(TracedWell *well) { *well = (TracedWell){.batch = NO_BATCH}; }

static void trace_add(Tracer *tracer, TracedWell *well, int tube, double grams) {
    tracer->of_batches &= grams == 1 && !well->has_discarded;
    well->added[tube]++;
    if (grams <= 0) return;
    double share = grams / (well->grams + grams);
    for (int k = 0; k < tracer->shares->tube_count; k++) well->shares[k] += share * ((k == tube) - well->shares[k]);
}

static void trace_delivery(Tracer *tracer, TracedWell *well, int target) {
    if (well->batch == NO_BATCH) well->batch = tracer->batch_count++;
    tracer->batches->batch_of[target] = well->batch;
    for (int k = 0; k < tracer->shares->tube_count; k++) {
        book_row(tracer->shares, target)[k] = well->shares[k];
        book_row(tracer->batches, target)[k] = well->added[k];
        well->added[k] = 0;
    }
}

/* A batch may take in empty cells, but no other paint. */
static void trace_merge(Tracer *tracer, TracedWell *well, TracedWell *absorbed) {
    if (absorbed->grams <= 0) return;
    if (well->grams <= 0) {
        *well = *absorbed;
    } else {
        tracer->of_batches = false;
        double share = absorbed->grams / (well->grams + absorbed->grams);
        for (int k = 0; k < tracer->shares->tube_count; k++)
            well->shares[k] += share * (absorbed->shares[k] - well->shares[k]);
    }
    empty(absorbed);
}

static void trace_split(Tracer *tracer, const TracedWell *well, TracedWell *piece, double grams) {
    if (well->grams <= 0) return;
    tracer->of_batches = false;
    memcpy(piece->shares, well->shares, (size_t)tracer->shares->tube_count * sizeof *well->shares);
    piece->grams = grams;
}

static void trace(void *context, const Palette *after, Operation operation, Effect effect) {
    Tracer *tracer = context;
    TracedWell *well = &tracer->wells[effect.well];
    if (operation.kind == MIXPLAN_ADD)
        trace_add(tracer, well, operation.other, effect.grams);
    else if (operation.kind == MIXPLAN_DELIVER)
        trace_delivery(tracer, well, after->deliveries - 1);
    else if (operation.kind == MIXPLAN_DISCARD)
        well->has_discarded = true;
    else if (effect.other >= 0 && after->wells[effect.other].cells)
        trace_split(tracer, well, &tracer->wells[effect.other], effect.grams);
    else if (effect.other >= 0)
        trace_merge(tracer, well, &tracer->wells[effect.other]);
    well->grams = after->wells[effect.well].grams;
    if (well->grams <= 0) empty(well);
}

static Status trace_plan(const Instance *instance, const Plan *plan, Tracer *tracer, Error *error) {
    for (int i = 0; i < instance->side * instance->side; i++) empty(&tracer->wells[i]);
    Verdict verdict;
    TRY(judge_replay(instance, plan, &(Observer){.step = trace, .context = tracer}, &verdict, error));
    if (!verdict.legal) return FAIL(error, MIXPLAN_BAD_INPUT, "an illegal plan has no book: %s", verdict.fault);
    /* Paint that reaches no target belongs to no row. */
    tracer->of_batches &= book_waste(tracer->batches) == (double)(verdict.adds - instance->target_count);
    return MIXPLAN_OK;
}

Status mixplan_book_of_plan(const Instance *instance, const Plan *plan, Book **book, Error *error) {
    Tracer tracer = {.shares = book_allocate(instance, "book", false),
                     .batches = book_allocate(instance, "book", true),
                     .of_batches = true,
                     .wells = calloc((size_t)instance->side * (size_t)instance->side, sizeof(TracedWell))};
    bool ready = tracer.shares && tracer.batches && tracer.wells;
    Status status = ready ? trace_plan(instance, plan, &tracer, error) : FAIL_MEMORY(error);
    *book = status ? NULL : tracer.of_batches ? tracer.batches : tracer.shares;
    if (*book != tracer.shares) mixplan_book_free(tracer.shares);
    if (*book != tracer.batches) mixplan_book_free(tracer.batches);
    free(tracer.wells);
    return status;
}
