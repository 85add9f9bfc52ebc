/* Runs the simplex method and branch and bound within limits, and finds out how they really ended. */
#include "base/maths.h"
#include "lp/glpk/guard.h"
#include "lp/glpk/listener.h"

enum {
    DEFAULT_NODES = 1000,
    SLICE = 1000,           /* simplex iterations between looks at `control` */
    LAST_RESORT_MS = 30000, /* branch and bound has no iteration limit, and its simplex can cycle */
};

static const double WORST_VIOLATION = 0.01; /* relative; far above any honest rounding */

typedef struct {
    glp_prob *problem;
    const LpLimits *limits;
    LpResult *result;
    bool integer;
} Optimisation;

static int milliseconds_left(const Control *control) {
    return clamp_int(1000 * control_seconds_left(control), 1, LAST_RESORT_MS);
}

static int simplex_in_slices(const Optimisation *run, glp_smcp *how, int iterations) {
    int code = GLP_EITLIM;
    for (int left = iterations; left > 0 && code == GLP_EITLIM; left -= SLICE) {
        if (left < iterations && control_stopped(run->limits->control)) break;
        how->it_lim = min_int(left, SLICE);
        how->tm_lim = milliseconds_left(run->limits->control);
        code = glp_simplex(run->problem, how);
    }
    return code;
}

static LpOutcome solve_relaxation(const Optimisation *run) {
    glp_smcp how;
    glp_init_smcp(&how);
    how.msg_lev = GLP_MSG_OFF;
    how.meth = run->limits->dual ? GLP_DUALP : GLP_PRIMAL;
    if (run->limits->tolerance > 0) how.tol_bnd = run->limits->tolerance;
    int iterations = run->limits->iterations;
    if (!iterations) iterations = 2000 + 20 * (glp_get_num_rows(run->problem) + glp_get_num_cols(run->problem));
    int code = simplex_in_slices(run, &how, iterations);
    if (!code && glp_get_status(run->problem) == GLP_NOFEAS) {
        /* On a degenerate problem, what is left of GLPK's own perturbation can pass for infeasibility. */
        how.meth = run->limits->dual ? GLP_PRIMAL : GLP_DUALP;
        code = simplex_in_slices(run, &how, iterations);
    }
    bool unsure = !code && glp_get_status(run->problem) == GLP_INFEAS; /* the dual simplex cannot tell what is wrong */
    if (code == GLP_EBADB || code == GLP_ESING || code == GLP_ECOND || code == GLP_EFAIL || unsure) {
        glp_scale_prob(run->problem, GLP_SF_EQ | GLP_SF_2N);
        glp_std_basis(run->problem);
        how.meth = GLP_PRIMAL;
        code = simplex_in_slices(run, &how, iterations);
    }
    if (code == GLP_EBOUND) return LP_INFEASIBLE;
    if (code && code != GLP_EITLIM && code != GLP_ETMLIM) return LP_UNFINISHED;
    switch (glp_get_status(run->problem)) {
    case GLP_OPT:
        return LP_OPTIMAL;
    case GLP_FEAS:
        return LP_FEASIBLE;
    case GLP_NOFEAS:
        return LP_INFEASIBLE;
    case GLP_UNBND:
        return LP_UNBOUNDED;
    default:
        return LP_UNFINISHED;
    }
}

static void watch_tree(glp_tree *tree, void *context) {
    Optimisation *run = context;
    if (glp_ios_reason(tree) != GLP_ISELECT) return;
    glp_ios_tree_size(tree, NULL, NULL, &run->result->nodes);
    if (run->result->nodes > (run->limits->nodes ? run->limits->nodes : DEFAULT_NODES) ||
        control_stopped(run->limits->control))
        glp_ios_terminate(tree);
}

static LpOutcome branch_and_bound(Optimisation *run) {
    glp_iocp how;
    glp_init_iocp(&how);
    how.msg_lev = GLP_MSG_OFF;
    how.mip_gap = run->limits->gap;
    how.tm_lim = milliseconds_left(run->limits->control);
    how.cb_func = watch_tree;
    how.cb_info = run;
    if (glp_intopt(run->problem, &how) == GLP_EBOUND) return LP_INFEASIBLE;
    int status = glp_mip_status(run->problem);
    if (status == GLP_OPT) return LP_OPTIMAL;
    return status == GLP_FEAS ? LP_FEASIBLE : status == GLP_NOFEAS ? LP_INFEASIBLE : LP_UNFINISHED;
}

/* On a nearly singular basis, GLPK can call values optimal that are nowhere near meeting the constraints. */
static bool answer_holds(const Optimisation *run) {
    static const int CHECKS[] = {GLP_KKT_PE, GLP_KKT_PB};
    for (int i = 0; i < COUNT_OF(CHECKS); i++) {
        double violation;
        glp_check_kkt(run->problem, run->integer ? GLP_MIP : GLP_SOL, CHECKS[i], NULL, NULL, &violation, NULL);
        if (violation > WORST_VIOLATION) return false;
    }
    return isfinite(run->result->objective);
}

static void optimise(void *context) {
    Optimisation *run = context;
    LpResult *result = run->result;
    glp_set_it_cnt(run->problem, 0);
    result->outcome = solve_relaxation(run);
    result->objective = result->relaxation = glp_get_obj_val(run->problem);
    run->integer = !run->limits->relax && glp_get_num_int(run->problem) > 0;
    if (run->integer && result->outcome == LP_FEASIBLE) result->outcome = LP_UNFINISHED;
    if (run->integer && result->outcome == LP_OPTIMAL) {
        result->outcome = branch_and_bound(run);
        result->objective = glp_mip_obj_val(run->problem);
    }
    if (lp_has_answer(result) && !answer_holds(run)) result->outcome = LP_UNFINISHED;
    result->iterations = glp_get_it_cnt(run->problem);
}

static LpSize size_of(glp_prob *problem) {
    return (LpSize){glp_get_num_rows(problem), glp_get_num_cols(problem), glp_get_num_nz(problem)};
}

Status lp_solve(Lp *lp, const LpLimits *limits, LpResult *result, Error *error) {
    const Model *model = lp->model;
    *result = (LpResult){.outcome = LP_UNFINISHED};
    if (lp->abandoned) return MIXPLAN_OK;
    if (!guard_is_alive(lp) || lp->bad_numbers)
        return FAIL(error, MIXPLAN_INTERNAL_ERROR, "%s: the problem was lost or given bad numbers", model->name);
    Optimisation run = {lp->problem, limits, result, false};
    double start = model->listener ? clock_seconds() : 0;
    TRY(guard_run(model, optimise, &run, error));
    if (model->listener) {
        listener_note_seconds(model->listener, clock_seconds() - start);
        listener_note_solve(model->listener, size_of(lp->problem), result);
    }
    lp->integer = run.integer;
    if (lp_has_answer(result) || model->authority == MODEL_ADVISES) return MIXPLAN_OK;
    if (result->outcome == LP_INFEASIBLE)
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: the model is infeasible", model->name);
    if (result->outcome == LP_UNBOUNDED)
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: the model is unbounded", model->name);
    if (control_seconds_left(limits->control) < 0.002) return MIXPLAN_OK; /* GLPK's clock counts whole milliseconds */
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: no solution within the limits (%d iterations and %d nodes were tried)",
                model->name, result->iterations, result->nodes);
}
