#include "lp/glpk/translate.h"

#include <string.h>

static const double SPECK = 1e-13;

typedef struct {
    MemoryFile model, data;
    void (*before_running)(void);
    glp_prob *problem;
} Translation;

/* Branch and bound refuses an integer variable with a fractional bound. */
static void round_integer_bounds(glp_prob *problem) {
    for (int column = 1; column <= glp_get_num_cols(problem); column++) {
        if (glp_get_col_kind(problem, column) != GLP_IV) continue;
        int type = glp_get_col_type(problem, column);
        double low = ceil(glp_get_col_lb(problem, column) - 1e-9), high = floor(glp_get_col_ub(problem, column) + 1e-9);
        if (type == GLP_DB || type == GLP_FX) type = low == high ? GLP_FX : GLP_DB;
        glp_set_col_bnds(problem, column, type, low + 0.0, high);
    }
}

/* Terms that should cancel leave coefficients near 1e-17. They wreck scaling, and a sound problem then seems
 * infeasible. */
static void drop_specks(glp_prob *problem) {
    int *columns = glp_alloc(glp_get_num_cols(problem) + 1, sizeof *columns);
    double *values = glp_alloc(glp_get_num_cols(problem) + 1, sizeof *values);
    for (int row = 1; row <= glp_get_num_rows(problem); row++) {
        int count = glp_get_mat_row(problem, row, columns, values), specks = 0;
        double largest = 0;
        for (int i = 1; i <= count; i++) largest = fmax(largest, fabs(values[i]));
        for (int i = 1; i <= count; i++)
            if (fabs(values[i]) < SPECK * fmin(largest, 1)) {
                values[i] = 0;
                specks++;
            }
        if (specks) glp_set_mat_row(problem, row, count, columns, values);
    }
    glp_free(columns);
    glp_free(values);
}

static void translate(void *context) {
    Translation *translation = context;
    glp_tran *workspace = glp_mpl_alloc_wksp();
    bool read = !glp_mpl_read_model(workspace, translation->model.path, 1) &&
                !glp_mpl_read_data(workspace, translation->data.path);
    if (translation->before_running) translation->before_running();
    if (read && !glp_mpl_generate(workspace, NULL)) {
        translation->problem = glp_create_prob();
        glp_mpl_build_prob(workspace, translation->problem);
        drop_specks(translation->problem);
        round_integer_bounds(translation->problem);
        glp_sort_matrix(translation->problem); /* the order steers the simplex method, and must survive packing */
        glp_create_index(translation->problem);
    }
    glp_mpl_free_wksp(workspace);
}

/* MathProg's complaint is the last line of the form "/dev/fd/N:LINE: cause". */
static Status report_complaint(const LpData *data, const Translation *translation, Error *error) {
    if (guard_lacked_memory()) return FAIL_MEMORY(error);
    const char *name = data->model->name, *complaint = NULL;
    for (const char *at = guard_transcript(); (at = strstr(at, "/dev/fd/")); at++) {
        const char *after = at + strlen("/dev/fd/");
        after += strspn(after, "0123456789");
        if (after[0] == ':' && after[1] >= '0' && after[1] <= '9') complaint = at;
    }
    if (!complaint) return FAIL(error, MIXPLAN_BAD_MODEL, "%s: MathProg cannot read the model", name);
    size_t path_length = strcspn(complaint, ":");
    bool in_model = !strncmp(complaint, translation->model.path, path_length) && !translation->model.path[path_length];
    const char *line = complaint + path_length, *cause = line + strcspn(line, " ");
    int line_length = (int)(cause - line), cause_length = (int)strcspn(cause, "\n");
    if (in_model && strstr(cause, "unable to open"))
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s%.*s a model may not open files", name, line_length, line);
    if (in_model || data->source)
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s%.*s", in_model ? name : data->source, line_length + cause_length,
                    line);
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: in the data for its role:%.*s", name, cause_length, cause);
}

Status translate_here(const LpData *data, void (*before_running)(void), glp_prob **problem, Error *error) {
    const Model *model = data->model;
    Translation translation = {memory_file_open(), memory_file_open(), before_running};
    bool ready = translation.model.descriptor >= 0 && translation.data.descriptor >= 0 &&
                 dprintf(translation.model.descriptor, "%s\n", model->text) >= 0 &&
                 dprintf(translation.data.descriptor, "data; %send;\n", data->text.bytes ? data->text.bytes : "") >= 0;
    Status status = ready ? guard_run(model, translate, &translation, error)
                          : FAIL_SYSTEM(error, model->name, "pass the model to GLPK");
    memory_file_close(&translation.model);
    memory_file_close(&translation.data);
    *problem = status ? NULL : translation.problem;
    return status || *problem ? status : report_complaint(data, &translation, error);
}
