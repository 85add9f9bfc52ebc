#include "view/deliveries.h"

#include <stdlib.h>

/* The judge knows a well's colour but not its tubes, so this follows them through the judge's effects. */
typedef struct {
    int tube_count;
    double *weights; /* a row for each entry of the palette's wells */
    RunningScore running;
    DeliveryVisitor visit;
    void *context;
} Ledger;

static double *weights_of(const Ledger *ledger, int well) { return ledger->weights + well * ledger->tube_count; }

/* The share of a well that the paint just mixed in makes up. */
static double share_of(const Well *after, double grams) { return after->grams > 0 ? fmax(grams, 0) / after->grams : 0; }

static void note_add(Ledger *ledger, const Palette *after, int tube, Effect effect) {
    double *weights = weights_of(ledger, effect.well), share = share_of(&after->wells[effect.well], effect.grams);
    for (int k = 0; k < ledger->tube_count; k++) weights[k] *= 1 - share;
    weights[tube] += share;
}

static void note_toggle(Ledger *ledger, const Palette *after, Effect effect) {
    if (effect.other < 0) return;
    double *kept = weights_of(ledger, effect.well), *other = weights_of(ledger, effect.other);
    if (after->wells[effect.other].cells) { /* a split */
        for (int k = 0; k < ledger->tube_count; k++) other[k] = kept[k];
        return;
    }
    double share = share_of(&after->wells[effect.well], effect.grams);
    for (int k = 0; k < ledger->tube_count; k++) kept[k] = (1 - share) * kept[k] + share * other[k];
}

static void note_delivery(const Ledger *ledger, const Palette *after, int well) {
    int target = after->deliveries - 1;
    Colour colour = after->wells[well].colour;
    ledger->visit(ledger->context, &(Delivery){.target = target,
                                               .operation = palette_operations(after),
                                               .colour = colour,
                                               .error = colour_distance(colour, after->instance->targets[target]),
                                               .running = ledger->running,
                                               .weights = weights_of(ledger, well)});
}

static void note_step(void *context, const Palette *after, Operation operation, Effect effect) {
    Ledger *ledger = context;
    running_score_step(&ledger->running, after, operation, effect);
    if (operation.kind == MIXPLAN_ADD) note_add(ledger, after, operation.other, effect);
    if (operation.kind == MIXPLAN_TOGGLE) note_toggle(ledger, after, effect);
    if (operation.kind == MIXPLAN_DELIVER) note_delivery(ledger, after, effect.well);
}

Status deliveries_visit(const Instance *instance, const Plan *plan, DeliveryVisitor visit, void *context,
                        Verdict *verdict, Error *error) {
    Ledger ledger = {.tube_count = instance->tube_count, .visit = visit, .context = context};
    ledger.weights = calloc((size_t)instance->side * instance->side * instance->tube_count, sizeof(double));
    if (!ledger.weights) return FAIL_MEMORY(error);
    Status status = judge_replay(instance, plan, &(Observer){NULL, note_step, &ledger}, verdict, error);
    free(ledger.weights);
    return status;
}

typedef struct {
    const Instance *instance;
    FILE *stream;
} DeliverySheet;

static void write_row(void *context, const Delivery *delivery) {
    const DeliverySheet *table = context;
    Colour wanted = table->instance->targets[delivery->target], got = delivery->colour;
    const double figures[] = {wanted.c,
                              wanted.m,
                              wanted.y,
                              got.c,
                              got.m,
                              got.y,
                              delivery->error,
                              delivery->running.stock,
                              delivery->running.lost};
    fprintf(table->stream, "%d,%d", delivery->target, delivery->operation);
    for (int i = 0; i < COUNT_OF(figures); i++) fprintf(table->stream, ",%.12g", figures[i]);
    for (int k = 0; k < table->instance->tube_count; k++) fprintf(table->stream, ",%.12g", delivery->weights[k]);
    fputc('\n', table->stream);
}

Status deliveries_write_csv(const Instance *instance, const Plan *plan, FILE *stream, Error *error) {
    fputs("target,operation,target_c,target_m,target_y,delivered_c,delivered_m,delivered_y,error,stock,lost", stream);
    for (int k = 0; k < instance->tube_count; k++) fprintf(stream, ",tube_%d", k);
    fputc('\n', stream);
    Verdict verdict;
    return deliveries_visit(instance, plan, write_row, &(DeliverySheet){instance, stream}, &verdict, error);
}
