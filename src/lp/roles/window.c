#include "lp/roles/window.h"

#include "lp/glpk/listener.h"

#include <assert.h>

static Status open_window(const Model *model, const WindowProblem *problem, Lp **lp, Error *error) {
    LpData data = {.model = model};
    lp_data_set(&data, "SUPPLIES", problem->supplies.count);
    lp_data_set(&data, "TAKERS", problem->takers.count);
    lp_data_colours(&data, "supply_colour", problem->supplies.colours, problem->supplies.count);
    lp_data_numbers(&data, "supply_grams", problem->supplies.grams, problem->supplies.count);
    lp_data_colours(&data, "taker_colour", problem->takers.colours, problem->takers.count);
    lp_data_numbers(&data, "taker_grams", problem->takers.grams, problem->takers.count);
    lp_data_number(&data, "evenness", problem->evenness);
    return lp_open(&data, lp, error);
}

static void read_answer(const Lp *lp, const WindowProblem *problem, WindowAnswer *answer) {
    int supplies = problem->supplies.count;
    for (int s = 0; s < supplies; s++) {
        for (int t = 0; t < problem->takers.count; t++)
            answer->amounts[t * supplies + s] = fmax(0, lp_value(lp, lp_column(lp, "amount[%d,%d]", s, t)));
        if (answer->prices) answer->prices[s] = -lp_dual(lp, lp_row(lp, "available[%d]", s));
    }
}

Status window_solve(const Model *model, const WindowProblem *problem, WindowAnswer *answer, Error *error) {
    assert(model->role == ROLE_WINDOW && problem->evenness >= 0);
    const Model *rival;
    for (int i = 0; (rival = listener_rival(model, i)); i++) TRY(window_solve(rival, problem, NULL, error));
    Lp *lp;
    if (answer) answer->solved = false;
    TRY(open_window(model, problem, &lp, error));
    LpLimits limits = {.tolerance = 1e-9, .control = problem->control};
    LpResult result;
    Status status = lp_solve(lp, &limits, &result, error);
    if (answer && status == MIXPLAN_OK && lp_has_answer(&result)) {
        read_answer(lp, problem, answer);
        answer->cost = result.objective;
        answer->solved = true;
    }
    lp_close(lp);
    return status;
}
