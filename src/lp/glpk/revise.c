/* Replaces some rows of a translated problem with those from a part of its model. */
#include "lp/glpk/guard.h"

#include <string.h>

enum { CUT_NAME_LENGTH = 255 }; /* MathProg cuts longer names to this, so that several may be alike */

typedef struct {
    glp_prob *whole, *part; /* there may be no part */
    bool done;
} Revision;

static int counterpart(glp_prob *whole, int (*find)(glp_prob *, const char *), const char *name) {
    return strlen(name) < CUT_NAME_LENGTH ? find(whole, name) : 0;
}

/* `places` gives the whole's number for each of the part's columns. */
static bool copy_rows(glp_prob *whole, glp_prob *part, const int *places) {
    int *columns = glp_alloc(glp_get_num_cols(part) + 1, sizeof *columns), row = 1;
    double *values = glp_alloc(glp_get_num_cols(part) + 1, sizeof *values);
    for (int place; row <= glp_get_num_rows(part); row++) {
        if (!(place = counterpart(whole, glp_find_row, glp_get_row_name(part, row)))) break;
        int count = glp_get_mat_row(part, row, columns, values);
        for (int i = 1; i <= count; i++) columns[i] = places[columns[i]];
        glp_set_mat_row(whole, place, count, columns, values);
        glp_set_row_bnds(whole, place, glp_get_row_type(part, row), glp_get_row_lb(part, row),
                         glp_get_row_ub(part, row));
    }
    glp_free(columns);
    glp_free(values);
    return row > glp_get_num_rows(part);
}

static void copy_objective(glp_prob *whole, glp_prob *part, const int *places) {
    const char *ours = glp_get_obj_name(whole), *theirs = glp_get_obj_name(part);
    if (!ours || !theirs || strcmp(ours, theirs) != 0) return;
    for (int column = 1; column <= glp_get_num_cols(whole); column++) glp_set_obj_coef(whole, column, 0);
    for (int column = 0; column <= glp_get_num_cols(part); column++)
        glp_set_obj_coef(whole, places[column], glp_get_obj_coef(part, column));
}

/* MathProg drops a column that has no coefficients, so the new rows may need one that is not there, or leave one over.
 */
static bool copy_part(glp_prob *whole, glp_prob *part) {
    int *places = glp_alloc(glp_get_num_cols(part) + 1, sizeof *places);
    places[0] = 0;
    bool fits = true;
    for (int column = 1; fits && column <= glp_get_num_cols(part); column++)
        fits = (places[column] = counterpart(whole, glp_find_col, glp_get_col_name(part, column)));
    fits = fits && copy_rows(whole, part, places);
    if (fits) copy_objective(whole, part, places);
    for (int column = 1; fits && column <= glp_get_num_cols(whole); column++)
        fits = glp_get_mat_col(whole, column, NULL, NULL) > 0;
    glp_free(places);
    return fits;
}

static void revise(void *context) {
    Revision *revision = context;
    revision->done = !revision->part || copy_part(revision->whole, revision->part);
    glp_sort_matrix(revision->whole);
    glp_unscale_prob(revision->whole);
    glp_std_basis(revision->whole);
}

Status lp_revise(Lp *lp, const Lp *part, bool *done, Error *error) {
    Revision revision = {lp->problem, part ? part->problem : NULL, false};
    if (guard_is_alive(lp) && (!part || guard_is_alive(part))) TRY(guard_run(lp->model, revise, &revision, error));
    *done = revision.done;
    return MIXPLAN_OK;
}
