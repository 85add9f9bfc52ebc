#include "lp/glpk/export.h"

#include "lp/glpk/guard.h"

#include <string.h>
#include <unistd.h>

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
    if (constant == 0) return;
    int column = glp_add_cols(problem, 1);
    glp_set_col_name(problem, column, "objective.constant");
    glp_set_col_bnds(problem, column, GLP_FX, 1, 1);
    glp_set_obj_coef(problem, column, constant);
    glp_set_obj_coef(problem, 0, 0);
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

static Status write_matrix(const Lp *lp, Format format, Buffer *text, Error *error) {
    Export export = {lp->problem, format, memory_file_open()};
    if (export.file.descriptor < 0) return FAIL_SYSTEM(error, lp->model->name, "take the problem from GLPK");
    Status status = guard_run(lp->model, write_problem, &export, error);
    Buffer written = {0};
    char block[1 << 14];
    ssize_t count;
    while ((count = read(export.file.descriptor, block, sizeof block)) > 0)
        buffer_append(&written, block, (size_t)count);
    if (!status && (written.failed || guard_lacked_memory())) status = FAIL_MEMORY(error);
    if (!status && (export.failed || count < 0 || !written.bytes))
        status = FAIL(error, MIXPLAN_IO_ERROR, "%s: GLPK could not write the problem", lp->model->name);
    if (!status) append_marked(text, &export, written.bytes);
    buffer_free(&written);
    memory_file_close(&export.file);
    return status;
}

static void write_mathprog(const LpData *data, Buffer *text) {
    LpData whole = {.model = data->model};
    if (data->text.bytes) buffer_append(&whole.text, data->text.bytes, data->text.size);
    lp_data_complete(&whole);
    Passage model = mathprog_model_section(data->model->text);
    const char *statements = whole.text.bytes ? whole.text.bytes + strspn(whole.text.bytes, "\n") : "";
    buffer_printf(text, "%.*s\ndata;\n%send;\n", passage_length(model), model.start, statements);
    text->failed |= whole.text.failed;
    buffer_free(&whole.text);
}

Status lp_export(LpData *data, Format format, Buffer *text, Error *error) {
    if (format == FORMAT_MATHPROG) write_mathprog(data, text);
    Lp *lp;
    TRY(lp_open(data, &lp, error)); /* for MathProg too: a broken model is never written */
    Status status = format == FORMAT_MATHPROG ? MIXPLAN_OK : write_matrix(lp, format, text, error);
    lp_close(lp);
    return !status && text->failed ? FAIL_MEMORY(error) : status;
}
