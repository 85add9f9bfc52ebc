#include "lp/glpk/translate.h"

#include "lp/glpk/pack.h"

#include <stdlib.h>
#include <string.h>

static const double SPECK = 1e-13;

typedef struct {
    MemoryFile model, data;
    const char *answer;
    void (*before_running)(void);
    glp_prob *problem;
} Translation;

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
    bool integer = false;
    glp_prob *solved = read && translation->answer ? answer_unpack(translation->answer, &integer) : NULL;
    if (translation->before_running) translation->before_running();
    bool sound = read && !glp_mpl_generate(workspace, NULL);
    if (sound && translation->answer)
        sound = solved && !glp_mpl_postsolve(workspace, solved, integer ? GLP_MIP : GLP_SOL);
    if (solved) glp_delete_prob(solved);
    if (sound) {
        translation->problem = glp_create_prob();
        glp_mpl_build_prob(workspace, translation->problem);
        drop_specks(translation->problem);
        glp_sort_matrix(translation->problem); /* the order steers the simplex method, and must survive packing */
        glp_create_index(translation->problem);
    }
    glp_mpl_free_wksp(workspace);
}

/* The first character outside ASCII that is in no comment or string, as its Unicode number. 0 if there is none. */
static unsigned foreign_character(const char *text) {
    Passage rest = passage_of(text), token;
    while (passage_length(token = token_next(&rest)) && !(*token.start & 0x80)) continue;
    const unsigned char *at = (const unsigned char *)token.start;
    unsigned code = *at & (*at >= 0xF0 ? 0x07 : *at >= 0xE0 ? 0x0F : 0x1F);
    while (*at && (*++at & 0xC0) == 0x80) code = code << 6 | (*at & 0x3F);
    return code;
}

/* The role's data is sound, so the fault is in how the model declares the item on this line of it. */
static void name_declaration(const LpData *data, int line, char *place, size_t size) {
    const char *text = data->model->text;
    Passage all = passage_of(data->text.bytes), rest = all, statement, declaration;
    while (mathprog_next_statement(&rest, &statement) &&
           passage_line_ends((Passage){all.start, statement.end}) < line - 1)
        continue;
    if (mathprog_find(mathprog_model_section(text), mathprog_subject(statement), &declaration))
        snprintf(place, size, "%s:%d: this declaration does not fit the role's data", data->model->name,
                 1 + passage_line_ends((Passage){text, declaration.start}));
    else
        snprintf(place, size, "%s: in the data for its role", data->model->name);
}

/* Says where a line of the data came from. */
static void name_data_line(const LpData *data, int line, char *place, size_t size) {
    const char *name = data->model->name;
    if (data->lines.own && line >= data->lines.own)
        snprintf(place, size, "%s:%d", name, line - data->lines.own + data->lines.own_in_file);
    else if (data->model->settings && line >= data->lines.settings)
        snprintf(place, size, "%s: in its settings", name);
    else if (data->source)
        snprintf(place, size, "%s:%d", data->source, line);
    else
        name_declaration(data, line, place, size);
}

static bool starts_with(const char *text, const char *start) { return !strncmp(text, start, strlen(start)); }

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
    char *cause, place[sizeof error->message];
    int line = (int)strtol(complaint + path_length + 1, &cause, 10);
    cause += strspn(cause, ": ");
    if (in_model)
        snprintf(place, sizeof place, "%s:%d", name, line);
    else
        name_data_line(data, line, place, sizeof place);
    if (starts_with(cause, "unable to open") || starts_with(cause, "error on opening table"))
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: a model may not open files, with `table` or `printf`", place);
    if (starts_with(cause, "character ") && cause[strlen("character ")] & 0x80)
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s: MathProg does not know the character U+%04X; type it in ASCII",
                    place, foreign_character(in_model ? data->model->text : data->text.bytes));
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: %.*s", place, (int)strcspn(cause, "\n"), cause);
}

Status translate_here(const LpData *data, const char *answer, void (*before_running)(void), glp_prob **problem,
                      Error *error) {
    const Model *model = data->model;
    Translation translation = {memory_file_open(), memory_file_open(), answer, before_running};
    Passage text = passage_of(data->text.bytes);
    while (passage_length(text) && text.end[-1] == '\n') text.end--; /* so an unfinished statement gets its own line */
    bool ready = translation.model.descriptor >= 0 && translation.data.descriptor >= 0 &&
                 dprintf(translation.model.descriptor, "%s\n", model->text) >= 0 &&
                 dprintf(translation.data.descriptor, "data; %.*s end;\n", passage_length(text), text.start) >= 0;
    Status status = ready ? guard_run(model, translate, &translation, error)
                          : FAIL_SYSTEM(error, model->name, "pass the model to GLPK");
    memory_file_close(&translation.model);
    memory_file_close(&translation.data);
    *problem = status ? NULL : translation.problem;
    return status || *problem ? status : report_complaint(data, &translation, error);
}
