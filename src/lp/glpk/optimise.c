/* Runs the simplex method and branch and bound within limits, and finds out how they really ended. */
#include "base/maths.h"
#include "lp/glpk/checks.h"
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
    glp_prob *twin; /* a copy, while branch and bound counts the iterations of its nodes */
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

static void copy_basis(glp_prob *to, glp_prob *from) {
    for (int i = 1; i <= glp_get_num_rows(from); i++) glp_set_row_stat(to, i, glp_get_row_stat(from, i));
    for (int j = 1; j <= glp_get_num_cols(from); j++) glp_set_col_stat(to, j, glp_get_col_stat(from, j));
}

/* GLPK's own solve of a node has no limit on iterations, and can cycle. So the node is first solved on a twin, with a
 * limit, and GLPK starts from the basis at which that ended. */
static bool solve_node(const Optimisation *run, glp_prob *node) {
    for (int j = 1; j <= glp_get_num_cols(node); j++)
        glp_set_col_bnds(run->twin, j, glp_get_col_type(node, j), glp_get_col_lb(node, j), glp_get_col_ub(node, j));
    copy_basis(run->twin, node);
    glp_smcp how;
    glp_init_smcp(&how);
    how.msg_lev = GLP_MSG_OFF;
    how.meth = GLP_DUALP;
    how.it_lim = run->limits->node_iterations;
    if (glp_mip_status(node) == GLP_FEAS)
        *(glp_get_obj_dir(node) == GLP_MIN ? &how.obj_ul : &how.obj_ll) = glp_mip_obj_val(node);
    int code = glp_simplex(run->twin, &how);
    copy_basis(node, run->twin);
    return !code || code == GLP_EOBJUL || code == GLP_EOBJLL;
}

static void watch_tree(glp_tree *tree, void *context) {
    Optimisation *run = context;
    if (glp_ios_reason(tree) == GLP_IPREPRO && run->limits->node_iterations && !solve_node(run, glp_ios_get_prob(tree)))
        glp_ios_terminate(tree);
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
    if (run->limits->last_first) how.br_tech = GLP_BR_LFV;
    if (run->limits->node_iterations) {
        how.pp_tech = GLP_PP_NONE; /* it would change a node after `solve_node` */
        run->twin = glp_create_prob();
        glp_copy_prob(run->twin, run->problem, GLP_OFF);
        glp_set_it_cnt(run->twin, 0);
    }
    how.cb_func = watch_tree;
    how.cb_info = run;
    int code = glp_intopt(run->problem, &how);
    if (run->twin) {
        glp_set_it_cnt(run->problem, glp_get_it_cnt(run->problem) + glp_get_it_cnt(run->twin));
        glp_delete_prob(run->twin);
    }
    if (code == GLP_EBOUND) return LP_INFEASIBLE;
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
    listener_note_limits(model->listener, limits);
    TRY(listener_stop_if_done(model, error));
    if (lp->abandoned) return MIXPLAN_OK;
    if (!guard_is_alive(lp) || lp->bad_numbers)
        return FAIL(error, MIXPLAN_INTERNAL_ERROR, "%s: the problem was lost or given bad numbers", model->name);
    Optimisation run = {lp->problem, limits, result, false};
    double start = clock_seconds();
    TRY(guard_run(model, optimise, &run, error));
    double seconds = clock_seconds() - start;
    model_note_seconds(model, seconds);
    if (model->listener) listener_note_solve(model->listener, size_of(lp->problem), result, seconds);
    lp->integer = run.integer;
    bool relaxed = !run.integer && glp_get_num_int(lp->problem) > 0;
    if (lp_has_answer(result) && lp->checked.model && !relaxed) return checks_run(lp, error);
    if (lp_has_answer(result) || model->authority != MODEL_DECIDES) return MIXPLAN_OK;
    if (result->outcome == LP_INFEASIBLE)
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: the model is infeasible", model->name);
    if (result->outcome == LP_UNBOUNDED)
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: the model is unbounded", model->name);
    if (control_seconds_left(limits->control) < 0.002) return MIXPLAN_OK; /* GLPK's clock counts whole milliseconds */
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: no solution within the limits (%d iterations and %d nodes were tried)",
                model->name, result->iterations, result->nodes);
}
