/* Turns a MathProg model and its data into a GLPK problem. */
#include "lp/guard.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* MathProg reads only named files, so text is handed over as a file in memory. */
typedef struct {
    int descriptor;
    char path[32];
} MemoryFile;

typedef struct {
    MemoryFile model, data;
    glp_prob *problem;
} Translation;

static bool open_memory_file(MemoryFile *file, const char *head, const char *body, const char *tail) {
    file->descriptor = memfd_create("mathprog", MFD_CLOEXEC);
    snprintf(file->path, sizeof file->path, "/dev/fd/%d", file->descriptor);
    return file->descriptor >= 0 && dprintf(file->descriptor, "%s%s%s", head, body, tail) >= 0;
}

static void translate(void *context) {
    Translation *translation = context;
    glp_tran *workspace = glp_mpl_alloc_wksp();
    if (!glp_mpl_read_model(workspace, translation->model.path, 1) &&
        !glp_mpl_read_data(workspace, translation->data.path) && !glp_mpl_generate(workspace, NULL)) {
        translation->problem = glp_create_prob();
        glp_mpl_build_prob(workspace, translation->problem);
        glp_create_index(translation->problem);
    }
    glp_mpl_free_wksp(workspace);
}

/* MathProg's complaint is the last line of the form "/dev/fd/N:LINE: cause". */
static Status report_complaint(const Model *model, const Translation *translation, Error *error) {
    const char *complaint = NULL;
    for (const char *at = guard_transcript(); (at = strstr(at, "/dev/fd/")); at++)
        if (at[strcspn(at, ":.\n")] == ':') complaint = at;
    if (!complaint) return FAIL(error, MIXPLAN_BAD_MODEL, "%s: MathProg cannot read the model", model->name);
    size_t path_length = strcspn(complaint, ":");
    bool in_model = !strncmp(complaint, translation->model.path, path_length) && !translation->model.path[path_length];
    const char *cause = complaint + (in_model ? path_length : strcspn(complaint, " "));
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s%s%.*s", model->name,
                in_model ? "" : ": in the data for its role:", (int)strcspn(cause, "\n"), cause);
}

static Status open_problem(const LpData *data, Lp *lp, Error *error) {
    const Model *model = data->model;
    if (data->text.failed) return FAIL_MEMORY(error);
    if (!model->text) return FAIL(error, MIXPLAN_BAD_MODEL, "%s: there is no such model", model->name);
    if (data->not_finite)
        return FAIL(error, MIXPLAN_INTERNAL_ERROR, "%s: %s is not a finite number", model->name, data->not_finite);
    Translation translation = {.model.descriptor = -1, .data.descriptor = -1};
    bool ready = open_memory_file(&translation.model, "", model->text, "\n") &&
                 open_memory_file(&translation.data, "data;\n", data->text.bytes ? data->text.bytes : "", "end;\n");
    Status status = ready ? guard_run(model, translate, &translation, error)
                          : FAIL_SYSTEM(error, model->name, "pass the model to GLPK");
    if (translation.model.descriptor >= 0) close(translation.model.descriptor);
    if (translation.data.descriptor >= 0) close(translation.data.descriptor);
    if (status) return status;
    if (!translation.problem) return report_complaint(model, &translation, error);
    *lp = (Lp){.model = model, .problem = translation.problem, .era = guard_era()};
    return MIXPLAN_OK;
}

Status lp_open(LpData *data, Lp **lp, Error *error) {
    *lp = malloc(sizeof **lp);
    Status status = *lp ? open_problem(data, *lp, error) : FAIL_MEMORY(error);
    buffer_free(&data->text);
    if (status) {
        free(*lp);
        *lp = NULL;
    }
    return status;
}

void lp_close(Lp *lp) {
    if (lp && guard_is_alive(lp)) glp_delete_prob(lp->problem);
    free(lp);
}
