#include "lp/model/model.h"

#include "base/embedded.h"
#include "lp/model/mathprog.h"

extern const EmbeddedFile embedded_models[];

static const char *const ROLE_NAMES[ROLE_COUNT] = {"weights", "grams", "cluster", "cover", "purchases",
                                                   "window",  "book",  "horizon", "totals"};

const char *role_name(Role role) { return ROLE_NAMES[role]; }

Role role_named(const char *name) {
    int role = 0;
    while (role < ROLE_COUNT && strcmp(ROLE_NAMES[role], name) != 0) role++;
    return (Role)role;
}

Model model_built_in(Role role) {
    char name[32];
    snprintf(name, sizeof name, "%s.mod", role_name(role));
    const EmbeddedFile *file = embedded_find(embedded_models, name);
    return (Model){.name = file ? file->name : role_name(role), .text = file ? file->text : NULL, .role = role};
}

Model model_former(Role role) {
    const EmbeddedFile *file = role == ROLE_PURCHASES ? embedded_find(embedded_models, "purchases_offers.mod") : NULL;
    return (Model){.name = file ? file->name : role_name(role), .text = file ? file->text : NULL, .role = role};
}

Models models_built_in(void) {
    Models models;
    for (int role = 0; role < ROLE_COUNT; role++) models.of[role] = model_built_in((Role)role);
    return models;
}

const char *model_sample(const char *name) {
    char file_name[128];
    snprintf(file_name, sizeof file_name, "%.*s.dat", (int)strcspn(name, "."), name);
    const EmbeddedFile *file = embedded_find(embedded_models, file_name);
    return file ? file->text : NULL;
}

bool model_checks_answers(const Model *model) {
    if (!model->from_file || !strstr(model->text, "check")) return false;
    Passage rest = mathprog_after_solve(model->text), statement;
    while (mathprog_next_statement(&rest, &statement))
        if (mathprog_checks(statement)) return true;
    return false;
}

bool model_declares(const Model *model, const char *name) {
    Passage declaration;
    return mathprog_find(mathprog_model_section(model->text), passage_of(name), &declaration) &&
           !mathprog_computes(declaration);
}

bool has_sample_mark(Passage statement) {
    return memmem(statement.start, (size_t)passage_length(statement), SAMPLE_MARK, strlen(SAMPLE_MARK));
}

bool model_asks_for(const Model *model, const char *name) {
    Passage statement;
    if (!mathprog_find(mathprog_model_section(model->text), passage_of(name), &statement) ||
        !mathprog_is_open_number(statement))
        return false;
    return !mathprog_find(mathprog_data_section(model->text, false), passage_of(name), &statement) ||
           has_sample_mark(statement);
}

static bool next_mention(Passage *rest, const char *name, Passage *statement) {
    while (mathprog_next_statement(rest, statement))
        if (mathprog_mentions(*statement, name)) return true;
    return false;
}

bool model_keeps(const Model *model, const char *name) {
    Passage ours = mathprog_model_section(model_built_in(model->role).text), our;
    Passage theirs = mathprog_model_section(model->text), their;
    while (next_mention(&ours, name, &our))
        if (!next_mention(&theirs, name, &their) || !mathprog_same(our, their)) return false;
    return !next_mention(&theirs, name, &their) && !model_checks_answers(model);
}
