#include "lp/roles/cover.h"

#include "lp/glpk/listener.h"

#include <assert.h>

Colour cover_direction(int index) {
    int point = index < COVER_DIRECTIONS / 2 ? index : index + 1; /* of a 3 x 3 x 3 grid, skipping its centre */
    int c = point / 9 - 1, m = point / 3 % 3 - 1, y = point % 3 - 1;
    return colour_unit((Colour){c, m, y});
}

static Status open_cover(const Model *model, const CoverProblem *problem, Lp **lp, Error *error) {
    Colour directions[COVER_DIRECTIONS];
    double reach[COVER_DIRECTIONS];
    for (int d = 0; d < COVER_DIRECTIONS; d++) {
        directions[d] = cover_direction(d);
        reach[d] = -INFINITY;
        for (int t = 0; t < problem->target_count; t++)
            reach[d] = fmax(reach[d], colour_dot(directions[d], problem->targets[t]));
    }
    LpData data = {.model = model, .control = problem->control};
    lp_data_set(&data, "TUBES", problem->tube_count);
    lp_data_set(&data, "DIRECTIONS", COVER_DIRECTIONS);
    lp_data_colours(&data, "tube", problem->tubes, problem->tube_count);
    lp_data_colours(&data, "direction", directions, COVER_DIRECTIONS);
    lp_data_numbers(&data, "reach", reach, COVER_DIRECTIONS);
    lp_data_number(&data, "margin", problem->margin);
    lp_data_number(&data, "lanes", problem->lanes);
    return lp_open(&data, lp, error);
}

Status cover_solve(const Model *model, const CoverProblem *problem, bool *held, Error *error) {
    assert(model->role == ROLE_COVER && problem->lanes >= 1 && problem->lanes <= problem->tube_count);
    const Model *rival;
    for (int i = 0; (rival = listener_rival(model, i)); i++) TRY(cover_solve(rival, problem, held, error));
    Lp *lp;
    TRY(open_cover(model, problem, &lp, error));
    LpLimits limits = {.nodes = 200, .control = problem->control};
    LpResult result;
    Status status = lp_solve(lp, &limits, &result, error);
    bool solved = status == MIXPLAN_OK && lp_has_answer(&result);
    for (int k = 0; k < problem->tube_count; k++) held[k] = solved && lp_value(lp, lp_column(lp, "held[%d]", k)) > 0.5;
    lp_close(lp);
    return status;
}
