/* Reads and changes a translated problem. GLPK aborts on a bad argument, so each is checked here. */
#include "lp/glpk/guard.h"

#include <stdarg.h>

enum { NAME_BYTES = 256 }; /* GLPK's own limit */

static bool is_column(const Lp *lp, int column) {
    return guard_is_alive(lp) && column >= 1 && column <= glp_get_num_cols(lp->problem);
}

static bool is_row(const Lp *lp, int row) {
    return guard_is_alive(lp) && row >= 1 && row <= glp_get_num_rows(lp->problem);
}

static int __attribute__((format(printf, 3, 0)))
find(const Lp *lp, int (*finder)(glp_prob *, const char *), const char *format, va_list arguments) {
    char name[NAME_BYTES];
    vsnprintf(name, sizeof name, format, arguments);
    return guard_is_alive(lp) ? finder(lp->problem, name) : 0;
}

int lp_column(const Lp *lp, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int column = find(lp, glp_find_col, format, arguments);
    va_end(arguments);
    return column;
}

int lp_row(const Lp *lp, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int row = find(lp, glp_find_row, format, arguments);
    va_end(arguments);
    return row;
}

double lp_value(const Lp *lp, int column) {
    if (!is_column(lp, column)) return 0;
    return lp->integer ? glp_mip_col_val(lp->problem, column) : glp_get_col_prim(lp->problem, column);
}

double lp_dual(const Lp *lp, int row) { return is_row(lp, row) ? glp_get_row_dual(lp->problem, row) : 0; }

static void set_bounds(Lp *lp, void (*setter)(glp_prob *, int, int, double, double), int index, double low,
                       double high) {
    if (!(low <= high) || low == INFINITY || high == -INFINITY) {
        lp->bad_numbers = true;
        return;
    }
    int type = isinf(low) ? (isinf(high) ? GLP_FR : GLP_UP) : isinf(high) ? GLP_LO : low == high ? GLP_FX : GLP_DB;
    setter(lp->problem, index, type, isinf(low) ? 0 : low, isinf(high) ? 0 : high);
}

void lp_set_row_bounds(Lp *lp, int row, double low, double high) {
    if (is_row(lp, row)) set_bounds(lp, glp_set_row_bnds, row, low, high);
}

void lp_set_column_bounds(Lp *lp, int column, double low, double high) {
    if (is_column(lp, column)) set_bounds(lp, glp_set_col_bnds, column, low, high);
}

void lp_set_cost(Lp *lp, int column, double cost) {
    if (!isfinite(cost))
        lp->bad_numbers = true;
    else if (is_column(lp, column))
        glp_set_obj_coef(lp->problem, column, cost);
}

typedef struct {
    glp_prob *problem;
    int row, count;
    const int *columns;
    const double *values;
} RowChange;

/* GLPK's own allocator provides the arrays, so that they are freed with the rest if it aborts. */
static void change_row(void *context) {
    const RowChange *change = context;
    int room = glp_get_num_cols(change->problem) + 1;
    int *columns = glp_alloc(room, sizeof *columns);
    double *values = glp_alloc(room, sizeof *values);
    int length = glp_get_mat_row(change->problem, change->row, columns, values);
    for (int i = 0; i < change->count; i++) {
        if (change->columns[i] < 1 || change->columns[i] >= room) continue;
        int at = 1;
        while (at <= length && columns[at] != change->columns[i]) at++;
        length += at > length;
        columns[at] = change->columns[i];
        values[at] = change->values[i];
    }
    glp_set_mat_row(change->problem, change->row, length, columns, values);
    glp_std_basis(change->problem);
    glp_free(columns);
    glp_free(values);
}

void lp_set_coefficients(Lp *lp, int row, const int *columns, const double *values, int count) {
    for (int i = 0; i < count; i++) lp->bad_numbers = lp->bad_numbers || !isfinite(values[i]);
    RowChange change = {lp->problem, row, count, columns, values};
    if (is_row(lp, row) && !lp->bad_numbers) guard_run(lp->model, change_row, &change, NULL);
}

typedef struct {
    const Lp *lp;
    const int *rows;
    const double *values;
    int count, column;
} NewColumn;

static void add_column(void *context) {
    NewColumn *added = context;
    glp_prob *problem = added->lp->problem;
    int *rows = glp_alloc(added->count + 1, sizeof *rows), length = 0;
    double *values = glp_alloc(added->count + 1, sizeof *values);
    for (int i = 0; i < added->count; i++) {
        if (!is_row(added->lp, added->rows[i])) continue;
        rows[++length] = added->rows[i];
        values[length] = added->values[i];
    }
    added->column = glp_add_cols(problem, 1);
    glp_set_mat_col(problem, added->column, length, rows, values);
    glp_free(rows);
    glp_free(values);
}

int lp_add_column(Lp *lp, double cost, const int *rows, const double *values, int count) {
    for (int i = 0; i < count; i++) lp->bad_numbers = lp->bad_numbers || !isfinite(values[i]);
    NewColumn added = {lp, rows, values, count, 0};
    if (guard_is_alive(lp) && !lp->bad_numbers) guard_run(lp->model, add_column, &added, NULL);
    lp_set_column_bounds(lp, added.column, 0, INFINITY);
    lp_set_cost(lp, added.column, cost);
    return added.column;
}
