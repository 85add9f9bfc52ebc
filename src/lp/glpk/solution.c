#include "lp/glpk/solution.h"

#include "lp/glpk/guard.h"
#include "text/csv.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

/* One line of the file. A number that does not apply is NAN, and a missing bound is GLPK's DBL_MAX. */
typedef struct {
    const char *kind, *name;
    double value, low, high, relaxation, dual;
    const char *status;
} SolutionLine;

static const char *const BASIS_STATUSES[] = {
    [GLP_BS] = "basic", [GLP_NL] = "at_lower", [GLP_NU] = "at_upper", [GLP_NF] = "free", [GLP_NS] = "fixed"};

static void write_line(FILE *stream, SolutionLine line) {
    fprintf(stream, "%s,", line.kind);
    csv_write_text(stream, line.name ? line.name : "");
    const double numbers[] = {line.value, line.low, line.high, line.relaxation, line.dual};
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        fputc(',', stream);
        if (fabs(numbers[i]) < DBL_MAX) fprintf(stream, "%.12g", numbers[i] + 0.0);
    }
    fprintf(stream, ",%s\n", line.status);
}

/* Branch and bound leaves the relaxation's solution in place beside its own. */
static void write_lines(FILE *stream, const Lp *lp, const LpResult *result) {
    glp_prob *problem = lp->problem;
    const char *objective = glp_get_obj_name(problem);
    fputs("kind,name,value,lower,upper,relaxation,dual,status\n", stream);
    write_line(stream, (SolutionLine){"objective", objective, result->objective, NAN, NAN, result->relaxation, NAN,
                                      lp_outcome_name(result->outcome)});
    for (int row = 1; row <= glp_get_num_rows(problem); row++) {
        const char *name = glp_get_row_name(problem, row);
        if (objective && !strcmp(name, objective)) continue;
        double relaxed = glp_get_row_prim(problem, row);
        write_line(stream, (SolutionLine){"constraint", name, lp->integer ? glp_mip_row_val(problem, row) : relaxed,
                                          glp_get_row_lb(problem, row), glp_get_row_ub(problem, row), relaxed,
                                          lp_dual(lp, row), BASIS_STATUSES[glp_get_row_stat(problem, row)]});
    }
    for (int column = 1; column <= glp_get_num_cols(problem); column++)
        write_line(stream, (SolutionLine){glp_get_col_kind(problem, column) == GLP_CV ? "variable" : "integer",
                                          glp_get_col_name(problem, column), lp_value(lp, column),
                                          glp_get_col_lb(problem, column), glp_get_col_ub(problem, column),
                                          glp_get_col_prim(problem, column), glp_get_col_dual(problem, column),
                                          BASIS_STATUSES[glp_get_col_stat(problem, column)]});
}

Status solution_write(Lp *lp, const LpLimits *limits, Buffer *text, Error *error) {
    LpResult result;
    TRY(lp_solve(lp, limits, &result, error));
    if (!lp_has_answer(&result))
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: there is no solution to write: the problem is %s", lp->model->name,
                    lp_outcome_name(result.outcome));
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    if (!stream) return FAIL_MEMORY(error);
    write_lines(stream, lp, &result);
    bool failed = ferror(stream);
    failed |= fclose(stream) != 0 || !bytes;
    if (!failed) buffer_append(text, bytes, size);
    free(bytes);
    return failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}
