/* Opens a problem by translating its model, here or in a child process, and closes it. */
#include "lp/glpk/child.h"
#include "lp/glpk/listener.h"
#include "lp/glpk/translate.h"
#include "lp/model/whole_bounds.h"

#include <stdlib.h>

/* Branch and bound refuses an integer variable with a fractional bound. */
static void round_integer_bounds(void *context) {
    Lp *lp = context;
    for (int column = 1; column <= glp_get_num_cols(lp->problem); column++) {
        if (glp_get_col_kind(lp->problem, column) != GLP_IV) continue;
        int type = glp_get_col_type(lp->problem, column);
        double given_low = glp_get_col_lb(lp->problem, column), given_high = glp_get_col_ub(lp->problem, column);
        double low = ceil(given_low - WHOLE_BOUND_SLACK), high = floor(given_high + WHOLE_BOUND_SLACK);
        lp->rounded |= low != given_low || high != given_high;
        if (type == GLP_DB || type == GLP_FX) type = low == high ? GLP_FX : GLP_DB;
        glp_set_col_bnds(lp->problem, column, type, low + 0.0, high);
    }
}

static Status open_problem(LpData *data, Lp *lp, Error *error) {
    const Model *model = data->model;
    if (!model->text) return FAIL(error, MIXPLAN_BAD_MODEL, "%s: there is no such model", model->name);
    if (data->not_finite)
        return FAIL(error, MIXPLAN_INTERNAL_ERROR, "%s: %s is not a finite number", model->name, data->not_finite);
    if (model->instance) lp_data_sizes(data, model->instance);
    if (!data->text.failed) listener_note_problem(model->listener, &data->text);
    TRY(listener_stop_if_done(model, error));
    lp_data_complete(data);
    if (data->text.failed) return FAIL_MEMORY(error);
    double start = clock_seconds();
    glp_prob *problem;
    TRY(model->from_file ? translate_apart(data, NULL, &problem, error)
                         : translate_here(data, NULL, NULL, &problem, error));
    listener_note_translation(model->listener, clock_seconds() - start);
    model_note_seconds(model, clock_seconds() - start);
    *lp = (Lp){.model = model, .problem = problem, .era = guard_era(), .abandoned = !problem};
    if (problem) TRY(guard_run(model, round_integer_bounds, lp, error));
    if (!model_checks_answers(model)) return MIXPLAN_OK;
    lp->checked = *data;
    data->text = (Buffer){0};
    return MIXPLAN_OK;
}

Status lp_open(LpData *data, Lp **lp, Error *error) {
    *lp = malloc(sizeof **lp);
    Status status = *lp ? open_problem(data, *lp, error) : FAIL_MEMORY(error);
    buffer_free(&data->text);
    if (status) {
        free(*lp);
        *lp = NULL;
    }
    return status;
}

void lp_close(Lp *lp) {
    if (lp && guard_is_alive(lp)) glp_delete_prob(lp->problem);
    if (lp) buffer_free(&lp->checked.text);
    free(lp);
}

void lp_end_thread(void) {
    translate_apart_end();
    guard_free_all();
}
