#include "lp/roles/weights.h"

#include "base/arena.h"
#include "lp/glpk/listener.h"
#include "problem/hull.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Weights below this are the simplex method's rounding. */
static const double SPECK = 1e-11;

/* Patching writes into `mix` and into the objective, which is the first that the model states. */
static const char *const PATCHED[] = {"target", "price", "mix", "minimize", "maximize"};

struct Weigher {
    const Model *model;
    const Control *control;
    Colour *colours;
    double *prices; /* as the model takes them */
    int count;
    bool patchable;    /* a new target and prices can be written into the translated problem */
    bool recolourable; /* and so can new colours */
    Lp *lp;
    int *columns, mix_rows[3];
    Arena arena;
};

Status weigher_open(const Model *model, const Colour *colours, int count, const Control *control, Weigher **weigher,
                    Error *error) {
    assert(model->role == ROLE_WEIGHTS && count >= 1);
    Weigher *made = *weigher = calloc(1, sizeof *made);
    if (!made) return FAIL_MEMORY(error);
    *made = (Weigher){.model = model, .control = control, .count = count};
    made->patchable = !listener_wants_data(model->listener);
    for (int i = 0; i < COUNT_OF(PATCHED); i++) made->patchable = made->patchable && model_keeps(model, PATCHED[i]);
    made->recolourable = made->patchable && model_keeps(model, "tube");
    made->colours = ARENA_NEW(&made->arena, Colour, count);
    made->prices = ARENA_NEW(&made->arena, double, count);
    made->columns = ARENA_NEW(&made->arena, int, count);
    if (made->arena.failed) {
        weigher_close(made);
        *weigher = NULL;
        return FAIL_MEMORY(error);
    }
    memcpy(made->colours, colours, (size_t)count * sizeof *colours);
    return MIXPLAN_OK;
}

void weigher_close(Weigher *weigher) {
    if (!weigher) return;
    lp_close(weigher->lp);
    arena_free(&weigher->arena);
    free(weigher);
}

void weigher_recolour(Weigher *weigher, const Colour *colours) {
    memcpy(weigher->colours, colours, (size_t)weigher->count * sizeof *colours);
    if (!weigher->recolourable) {
        lp_close(weigher->lp);
        weigher->lp = NULL;
    }
    double *values = weigher->prices; /* free until the next solve */
    for (int axis = 0; weigher->lp && axis < 3; axis++) {
        for (int k = 0; k < weigher->count; k++) values[k] = colour_axis(colours[k], axis);
        lp_set_coefficients(weigher->lp, weigher->mix_rows[axis], weigher->columns, values, weigher->count);
    }
}

/* Weights sum to 1, so shifting and stretching prices onto [0, 1] keeps the order of recipes. */
static void set_prices(Weigher *weigher, Colour target, const double *prices) {
    double least = INFINITY, most = -INFINITY;
    for (int k = 0; k < weigher->count; k++) {
        Colour offset = colour_sub(weigher->colours[k], target);
        weigher->prices[k] = prices ? prices[k] : colour_dot(offset, offset);
        least = fmin(least, weigher->prices[k]);
        most = fmax(most, weigher->prices[k]);
    }
    for (int k = 0; k < weigher->count; k++)
        weigher->prices[k] = most > least ? (weigher->prices[k] - least) / (most - least) : 0;
}

static Status translate(Weigher *weigher, Colour target, Error *error) {
    LpData data = {.model = weigher->model, .control = weigher->control};
    lp_data_set(&data, "TUBES", weigher->count);
    lp_data_colours(&data, "tube", weigher->colours, weigher->count);
    lp_data_colour(&data, "target", target);
    lp_data_numbers(&data, "price", weigher->prices, weigher->count);
    lp_close(weigher->lp);
    TRY(lp_open(&data, &weigher->lp, error));
    for (int k = 0; k < weigher->count; k++) weigher->columns[k] = lp_column(weigher->lp, "weight[%d]", k);
    for (int axis = 0; axis < 3; axis++) weigher->mix_rows[axis] = lp_row(weigher->lp, "mix[%d]", axis + 1);
    return MIXPLAN_OK;
}

static void patch(Weigher *weigher, Colour target) {
    for (int axis = 0; axis < 3; axis++)
        lp_set_row_bounds(weigher->lp, weigher->mix_rows[axis], colour_axis(target, axis), colour_axis(target, axis));
    for (int k = 0; k < weigher->count; k++) lp_set_cost(weigher->lp, weigher->columns[k], weigher->prices[k]);
}

static Status read_weights(const Weigher *weigher, Colour target, double *weights, Error *error) {
    const char *name = weigher->model->name;
    double sum = 0;
    for (int k = 0; k < weigher->count; k++) {
        double weight = lp_value(weigher->lp, weigher->columns[k]);
        if (weight < -1e-5) return FAIL(error, MIXPLAN_BAD_MODEL, "%s: weight[%d] came out negative", name, k);
        weights[k] = weight > SPECK ? weight : 0;
        sum += weights[k];
    }
    if (!(sum > 0 && isfinite(sum)))
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: the answer must be in weight{TUBES}, but none is above 0", name);
    Colour mixed = {0};
    for (int k = 0; k < weigher->count; k++) {
        weights[k] /= sum;
        mixed = colour_add_scaled(mixed, weights[k], weigher->colours[k]);
    }
    listener_note_recipe(weigher->model->listener, colour_distance(mixed, target));
    return MIXPLAN_OK;
}

static Status ask_rivals(const Weigher *weigher, Colour target, const double *prices, double *weights, Error *error) {
    const Model *rival;
    for (int i = 0; (rival = listener_rival(weigher->model, i)); i++) {
        Weigher *fresh;
        TRY(weigher_open(rival, weigher->colours, weigher->count, weigher->control, &fresh, error));
        Status status = weigher_solve(fresh, target, prices, weights, error);
        weigher_close(fresh);
        if (status) return status;
    }
    return MIXPLAN_OK;
}

Status weigher_solve(Weigher *weigher, Colour target, const double *prices, double *weights, Error *error) {
    TRY(ask_rivals(weigher, target, prices, weights, error));
    LpResult result = {.outcome = LP_UNFINISHED};
    if (!weigher->lp || !control_stopped(weigher->control)) {
        set_prices(weigher, target, prices);
        if (weigher->lp && weigher->patchable)
            patch(weigher, target);
        else
            TRY(translate(weigher, target, error));
        LpLimits limits = {.dual = true, .tolerance = 1e-9, .control = weigher->control};
        TRY(lp_solve(weigher->lp, &limits, &result, error));
    }
    if (lp_has_answer(&result)) return read_weights(weigher, target, weights, error);
    HullPoint nearest = hull_nearest(weigher->colours, weigher->count, target);
    memset(weights, 0, (size_t)weigher->count * sizeof *weights);
    for (int i = 0; i < nearest.count; i++) weights[nearest.index[i]] = nearest.weight[i];
    return MIXPLAN_OK;
}
