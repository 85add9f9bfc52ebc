#include "lp/glpk/export.h"

#include "lp/glpk/guard.h"
#include "lp/glpk/names.h"
#include "lp/glpk/solution.h"
#include "lp/model/whole_bounds.h"

#include <string.h>

typedef struct {
    glp_prob *problem;
    Format format;
    MemoryFile file;
    bool negated, failed;
} Export;

/* MathProg keeps each objective as a free row too, and readers differ on which free row is the objective. */
static void drop_free_rows(glp_prob *problem) {
    int *rows = glp_alloc(glp_get_num_rows(problem) + 1, sizeof *rows), count = 0;
    for (int row = 1; row <= glp_get_num_rows(problem); row++)
        if (glp_get_row_type(problem, row) == GLP_FR) rows[++count] = row;
    if (count) glp_del_rows(problem, count, rows);
    glp_free(rows);
}

/* LP files drop the objective's constant, and readers of MPS differ on its sign. A variable fixed at 1 is safe. The dot
 * keeps its name apart from any in MathProg. */
static void constant_to_column(glp_prob *problem) {
    double constant = glp_get_obj_coef(problem, 0);
    if (constant == 0 && glp_get_num_cols(problem) > 0) return;
    int column = glp_add_cols(problem, 1);
    glp_set_col_name(problem, column, "objective.constant");
    glp_set_col_bnds(problem, column, GLP_FX, 1, 1);
    glp_set_obj_coef(problem, column, constant);
    glp_set_obj_coef(problem, 0, 0);
}

/* GLPK writes an empty LP file for a problem with no rows, whatever its objective and bounds. */
static void ensure_a_row(glp_prob *problem) {
    if (glp_get_num_rows(problem) > 0) return;
    glp_add_rows(problem, 1);
    glp_set_row_name(problem, 1, "no.constraints");
    glp_set_row_bnds(problem, 1, GLP_LO, 0, 0);
}

static void negate(glp_prob *problem) {
    glp_set_obj_dir(problem, GLP_MIN);
    for (int column = 1; column <= glp_get_num_cols(problem); column++)
        glp_set_obj_coef(problem, column, -glp_get_obj_coef(problem, column));
}

static void write_problem(void *context) {
    Export *export = context;
    glp_prob *problem = export->problem;
    glp_set_prob_name(problem, "mixplan");
    drop_free_rows(problem);
    constant_to_column(problem);
    ensure_a_row(problem);
    if (!glp_get_obj_name(problem)) glp_set_obj_name(problem, "no.objective");
    names_make_portable(problem);
    export->negated = export->format == FORMAT_MPS && glp_get_obj_dir(problem) == GLP_MAX;
    if (export->negated) negate(problem);
    export->failed = export->format == FORMAT_MPS ? glp_write_mps(problem, GLP_MPS_FILE, NULL, export->file.path)
                                                  : glp_write_lp(problem, NULL, export->file.path);
}

/* Some readers take an MPS file for the fixed form unless its NAME line ends in FREE. */
static void append_marked(Buffer *text, const Export *export, const char *written) {
    const char *name = export->format == FORMAT_MPS ? strstr(written, "\nNAME ") : NULL;
    int head = name ? (int)(name + 1 + strcspn(name + 1, "\n") - written) : 0;
    if (export->negated) buffer_printf(text, "* The model maximises. Its objective is negated here.\n");
    buffer_printf(text, "%.*s%s%s", head, written, name ? " FREE" : "", written + head);
}

/* CBC cannot read the remark that GLPK puts after a column with no coefficients. */
static void blank_remarks(char *written) {
    static const char REMARK[] = "$ empty column";
    while ((written = strstr(written, REMARK))) memset(written, ' ', strlen(REMARK));
}

static Status write_matrix(const Lp *lp, Format format, Buffer *text, Error *error) {
    Export export = {lp->problem, format, memory_file_open()};
    if (export.file.descriptor < 0) return FAIL_SYSTEM(error, lp->model->name, "take the problem from GLPK");
    Status status = guard_run(lp->model, write_problem, &export, error);
    Buffer written = {0};
    export.failed |= !memory_file_read(&export.file, &written);
    if (!status && (written.failed || guard_lacked_memory())) status = FAIL_MEMORY(error);
    if (!status && (export.failed || !written.bytes))
        status = FAIL(error, MIXPLAN_IO_ERROR, "%s: GLPK could not write the problem", lp->model->name);
    if (!status) blank_remarks(written.bytes);
    if (!status) append_marked(text, &export, written.bytes);
    buffer_free(&written);
    memory_file_close(&export.file);
    return status;
}

/* Statements that were left out leave empty lines. */
static void append_filled_lines(Buffer *text, const char *lines) {
    while (*(lines += strspn(lines, "\n"))) {
        int length = (int)strcspn(lines, "\n");
        buffer_printf(text, "%.*s\n", length, lines);
        lines += length;
    }
}

static void write_mathprog(const Lp *lp, LpData *data, Buffer *text) {
    Passage section = mathprog_model_section(lp->model->text);
    if (lp->rounded)
        whole_bounds_write(section, text);
    else
        buffer_append(text, section.start, (size_t)passage_length(section));
    lp_data_complete(data);
    buffer_printf(text, "\ndata;\n");
    append_filled_lines(text, passage_of(data->text.bytes).start);
    buffer_printf(text, "end;\n");
    text->failed |= data->text.failed;
}

Status lp_export(LpData *data, Format format, const LpLimits *limits, Buffer *text, Error *error) {
    LpData copy = {.model = data->model};
    if (data->text.bytes) buffer_append(&copy.text, data->text.bytes, data->text.size);
    Lp *lp;
    Status status = lp_open(data, &lp, error); /* for MathProg too: a broken model is never written */
    if (!status && format == FORMAT_MATHPROG) write_mathprog(lp, &copy, text);
    if (!status && format == FORMAT_SOLUTION) status = solution_write(lp, limits, text, error);
    if (!status && (format == FORMAT_LP || format == FORMAT_MPS)) status = write_matrix(lp, format, text, error);
    lp_close(lp);
    buffer_free(&copy.text);
    return !status && text->failed ? FAIL_MEMORY(error) : status;
}
