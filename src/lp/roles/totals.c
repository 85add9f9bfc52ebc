#include "lp/roles/totals.h"

#include "base/arena.h"
#include "lp/glpk/listener.h"

#include <assert.h>

enum { NODE_ITERATIONS = 2000 }; /* a node takes a few, unless the simplex method cycles */

static const double TOLERANCE = 0.002; /* share of the objective by which an answer may miss the optimum */

static Colour mixed(const TotalsProblem *problem, const double *shares) {
    Colour colour = {0, 0, 0};
    for (int k = 0; k < problem->tube_count; k++) colour = colour_add_scaled(colour, shares[k], problem->tubes[k]);
    return colour;
}

/* Gives each tube's offset from the target, in axes whose third points along the error of the best recipe. */
static void find_offsets(const TotalsProblem *problem, int target, const double *shares, double *offsets[3]) {
    Colour miss = colour_sub(mixed(problem, shares), problem->targets[target]), axes[3];
    axes[2] = colour_norm(miss) > 1e-12 ? colour_unit(miss) : (Colour){0, 0, 1};
    axes[0] = colour_unit(colour_cross(axes[2], fabs(axes[2].c) < 0.7 ? (Colour){1, 0, 0} : (Colour){0, 1, 0}));
    axes[1] = colour_cross(axes[2], axes[0]);
    for (int k = 0; k < problem->tube_count; k++)
        for (int a = 0; a < 3; a++)
            offsets[a][target * problem->tube_count + k] =
                colour_dot(axes[a], colour_sub(problem->tubes[k], problem->targets[target]));
}

static void describe(const TotalsProblem *problem, const double *shares, LpData *data) {
    static const char *const OFFSETS[] = {"across", "aside", "along"};
    int tubes = problem->tube_count, targets = problem->target_count;
    Arena arena = {0};
    double *offsets[3];
    for (int a = 0; a < 3; a++) offsets[a] = ARENA_NEW(&arena, double, targets *tubes);
    data->text.failed |= arena.failed;
    for (int t = 0; t < targets && !arena.failed; t++) find_offsets(problem, t, &shares[t * tubes], offsets);
    lp_data_set(data, "TUBES", tubes);
    lp_data_set(data, "TARGETS", targets);
    lp_data_number(data, "needed_grams", problem->needed_grams);
    lp_data_numbers(data, "settled", problem->settled, tubes);
    lp_data_table(data, "best", shares, targets, tubes);
    for (int a = 0; a < 3 && !arena.failed; a++) lp_data_table(data, OFFSETS[a], offsets[a], targets, tubes);
    lp_data_numbers(data, "least_grams", problem->least, tubes);
    lp_data_numbers(data, "most_grams", problem->most, tubes);
    arena_free(&arena);
}

static Status read_shares(const Model *model, const Lp *lp, const TotalsProblem *problem, double *shares,
                          Error *error) {
    for (int t = 0; t < problem->target_count; t++) {
        double *row = &shares[t * problem->tube_count], sum = 0;
        for (int k = 0; k < problem->tube_count; k++)
            sum += row[k] = fmax(lp_value(lp, lp_column(lp, "share[%d,%d]", t, k)), 0);
        if (!(fabs(sum - 1) < 1e-3))
            return FAIL(error, MIXPLAN_BAD_MODEL, "%s: 'share' adds up to %g for target %d, but must add up to 1",
                        model->name, sum, t);
        listener_note_recipe(model->listener, colour_distance(mixed(problem, row), problem->targets[t]));
    }
    return MIXPLAN_OK;
}

/* `answer` may be `shares`. */
static Status solve(const Model *model, const TotalsProblem *problem, const double *shares, double *answer,
                    Error *error) {
    LpData data = {.model = model, .control = problem->control};
    describe(problem, shares, &data);
    Lp *lp;
    TRY(lp_open(&data, &lp, error));
    LpLimits limits = {
        .nodes = problem->nodes, .node_iterations = NODE_ITERATIONS, .gap = TOLERANCE, .control = problem->control};
    LpResult result;
    Status status = lp_solve(lp, &limits, &result, error);
    if (!status && lp_has_answer(&result)) status = read_shares(model, lp, problem, answer, error);
    lp_close(lp);
    return status;
}

Status totals_solve(const Model *model, const TotalsProblem *problem, double *shares, Error *error) {
    assert(model->role == ROLE_TOTALS);
    const Model *rival;
    for (int i = 0; (rival = listener_rival(model, i)); i++) {
        Arena arena = {0};
        double *dropped = ARENA_NEW(&arena, double, problem->target_count * problem->tube_count);
        Status status = dropped ? solve(rival, problem, shares, dropped, error) : FAIL_MEMORY(error);
        arena_free(&arena);
        TRY(status);
    }
    return solve(model, problem, shares, shares, error);
}
