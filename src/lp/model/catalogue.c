#include "lp/model/catalogue.h"

#include "base/embedded.h"
#include "base/number.h"
#include "problem/instance.h"
#include "text/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

extern const EmbeddedFile embedded_models[];

enum { MOST_FILE_BYTES = 4 << 20, WORD_BYTES = 64 };

static const char NAME_LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

size_t model_stem_length(const char *name) {
    size_t length = strlen(name);
    return length >= 4 && !strcasecmp(name + length - 4, ".mod") ? length - 4 : length;
}

/* The first comment of the form "# role: NAME" counts, on whichever line it stands. */
static Status read_role(const char *name, const char *text, Role *role, Error *error) {
    int line = 1;
    for (const char *at = text; *at; at++) {
        line += *at == '\n';
        if (*at != '#') continue;
        const char *word = at + 1 + strspn(at + 1, " \t");
        if (strncasecmp(word, "role", 4) != 0) continue;
        word += 4 + strspn(word + 4, " \t");
        if (*word != ':') continue;
        word += 1 + strspn(word + 1, " \t");
        size_t length = strspn(word, NAME_LETTERS);
        for (*role = 0; *role < ROLE_COUNT; ++*role)
            if (length == strlen(role_name(*role)) && !strncasecmp(word, role_name(*role), length)) return MIXPLAN_OK;
        return FAIL(error, MIXPLAN_BAD_MODEL, "%s:%d: the role '%.*s' is not one of: %s", name, line,
                    text_excerpt_length(word, strcspn(word, " \t\n")), word, ROLE_LIST);
    }
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s:1: a model must state its role in a line such as '# role: grams' (%s)",
                name, ROLE_LIST);
}

/* MathProg knows only ASCII's spaces, and text pasted from a page or a paper has others. Strings keep theirs. */
static void plain_spaces(char *text) {
    Passage rest = passage_of(text), string = {text, text};
    char *kept = text;
    while (*text) {
        if (text >= string.end)
            while (passage_length(string = token_next(&rest)) && !token_is_string(string)) continue;
        int length = text < string.start ? text_space_length(text) : 1;
        *kept++ = length > 1 ? ' ' : *text;
        text += length > 1 ? length : 1;
    }
    *kept = '\0';
}

static const EmbeddedFile *find_embedded(const char *name) {
    char file[2 * WORD_BYTES];
    snprintf(file, sizeof file, "%s.mod", name);
    return embedded_find(embedded_models, file);
}

/* An exported copy has a data section too. It does no harm if it gives only what the role's data replaces. */
static bool is_copy(const Model *model, Model original) {
    if (!original.text || !mathprog_same(mathprog_model_section(model->text), mathprog_model_section(original.text)))
        return false;
    Passage own = mathprog_data_section(model->text, false);
    return !lp_data_adds_to(model, own, mathprog_data_section(model_sample(original.name), true));
}

/* Makes a model that owns copies of its name and text. */
static Status adopt(const char *name, const char *text, bool from_file, Model *model, Error *error) {
    char *own_name = strdup(name), *own_text = strdup(text);
    *model = (Model){.name = own_name, .text = own_text, .chosen = true, .from_file = from_file, .owned = true};
    if (own_text) plain_spaces(own_text);
    Status status = own_name && own_text ? read_role(name, own_text, &model->role, error) : FAIL_MEMORY(error);
    if (status)
        model_free(model);
    else
        model->authority = is_copy(model, model_built_in(model->role)) || is_copy(model, model_former(model->role))
                               ? MODEL_ADVISES
                               : MODEL_DECIDES;
    return status;
}

static Status read_text(const char *path, Text *text, Error *error) {
    TRY(text_read(path, MOST_FILE_BYTES, text, error));
    if (!text->truncated) return MIXPLAN_OK;
    text_free(text);
    return FAIL(error, MIXPLAN_BAD_MODEL, "%s: the file is above the limit of %d MB", path, MOST_FILE_BYTES >> 20);
}

Status model_parse(const char *name, const void *bytes, size_t size, Model *model, Error *error) {
    *model = (Model){0};
    Text text;
    TRY(text_decode(name, bytes, size, &text, error));
    Status status = adopt(name, text.content.bytes, true, model, error);
    text_free(&text);
    return status;
}

static Status refuse_name(const char *name, Error *error) {
    Buffer names = {0};
    for (const EmbeddedFile *file = embedded_models; file->name; file++)
        if (model_stem_length(file->name) < strlen(file->name))
            buffer_printf(&names, "%s%.*s", names.size ? ", " : "", (int)model_stem_length(file->name), file->name);
    Status status = names.failed ? FAIL_MEMORY(error)
                                 : FAIL(error, MIXPLAN_BAD_INPUT, "model '%.80s' is neither a file nor one of: %s",
                                        name, names.bytes);
    buffer_free(&names);
    return status;
}

static Status load_named(const char *name, Model *model, Error *error) {
    bool bare = !strpbrk(name, "/.");
    const EmbeddedFile *file = bare ? find_embedded(name) : NULL;
    if (file) return adopt(file->name, file->text, false, model, error);
    if (bare && access(name, F_OK) != 0) return refuse_name(name, error);
    Text text;
    TRY(read_text(name, &text, error));
    Status status = adopt(name, text.content.bytes, true, model, error);
    text_free(&text);
    return status;
}

/* Turns "name=value" into a data statement. */
static Status add_setting(const Model *model, char *setting, Buffer *statements, Error *error) {
    char *value = strchr(setting, '=');
    double number;
    if (!value || !number_parse(value + 1, &number))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the setting '%.80s' is not of the form PARAMETER=NUMBER",
                    model->name, setting);
    *value++ = '\0';
    if (!model_declares(model, setting))
        return FAIL(error, MIXPLAN_BAD_INPUT, "%s: there is no parameter '%.80s' to set", model->name, setting);
    buffer_printf(statements, "param %s := %s;\n", setting, value);
    return statements->failed ? FAIL_MEMORY(error) : MIXPLAN_OK;
}

static Status add_settings(Model *model, char *list, Error *error) {
    Buffer statements = {0};
    Status status = MIXPLAN_OK;
    while (list && !status) status = add_setting(model, strsep(&list, ","), &statements, error);
    model->settings = statements.bytes;
    model->authority = MODEL_DECIDES;
    if (status) model_free(model);
    return status;
}

size_t model_name_length(const char *request) {
    const char *colon = strrchr(request, ':');
    bool has_settings = colon && strchr(colon, '=') && !strchr(colon, '/') && access(request, F_OK) != 0;
    return has_settings ? (size_t)(colon - request) : strlen(request);
}

Status model_load(const char *request, Model *model, Error *error) {
    *model = (Model){0};
    char *name = strdup(request);
    if (!name) return FAIL_MEMORY(error);
    size_t length = model_name_length(request);
    char *settings = name[length] ? name + length + 1 : NULL;
    name[length] = '\0';
    Status status = load_named(name, model, error);
    if (!status && settings) status = add_settings(model, settings, error);
    free(name);
    return status;
}

void model_free(Model *model) {
    if (!model->owned) return;
    free((void *)model->name);
    free((void *)model->text);
    free((void *)model->settings);
    *model = (Model){0};
}

void model_sample_path(const Model *model, Buffer *path) {
    buffer_printf(path, "%.*s.dat", (int)model_stem_length(model->name), model->name);
}

static Status read_data_file(LpData *data, const char *path, Error *error) {
    Text text;
    TRY(read_text(path, &text, error));
    plain_spaces(text.content.bytes);
    Passage section = mathprog_data_section(text.content.bytes, true);
    for (const char *at = text.content.bytes; at < section.start; at++)
        if (*at == '\n') buffer_append(&data->text, "\n", 1); /* so that messages give the file's line numbers */
    lp_data_statements(data, section);
    text_free(&text);
    return MIXPLAN_OK;
}

/* The sizes that go with a built-in sample: a contest instance's, but for the number of tubes. */
static Instance sample_sizes(const char *sample) {
    Passage tubes = passage_of(NULL);
    int count = 0;
    if (mathprog_find(mathprog_data_section(sample, true), passage_of("TUBES"), &tubes))
        for (const char *at = tubes.start + 1; at < tubes.end; at++) count += isdigit(*at) && !isdigit(at[-1]);
    return (Instance){20, count ? count : 4, 1000, 16000, 100};
}

/* A data section stands alone if it gives one of the role's sets, or if the model takes none of them. */
static bool needs_sample(const Model *model, Passage sample) {
    Passage own = mathprog_data_section(model->text, false), found;
    bool needed = !passage_length(own);
    for (Passage statement; mathprog_next_statement(&sample, &statement);) {
        Passage name = mathprog_subject(statement);
        if (!passage_is(token_next(&statement), "set")) continue;
        if (mathprog_find(own, name, &found)) return false;
        needed |= mathprog_find(mathprog_model_section(model->text), name, &found) && !mathprog_computes(found);
    }
    return needed;
}

/* The role's former default, if the model declares something that only that does; else the present one. */
static Model nearest_default(const Model *model) {
    Model present = model_built_in(model->role), former = model_former(model->role);
    Passage rest = mathprog_model_section(model->text), statement, found;
    while (mathprog_next_statement(&rest, &statement)) {
        Passage name = mathprog_subject(statement);
        if (passage_length(name) && mathprog_find(passage_of(former.text), name, &found) &&
            !mathprog_find(passage_of(present.text), name, &found))
            return former;
    }
    return present;
}

Status model_sample_data(LpData *data, const char *path, Error *error) {
    const Model *model = data->model;
    data->source = path;
    if (path) return read_data_file(data, path, error);
    const char *sample = model_sample(model->from_file ? nearest_default(model).name : model->name);
    Passage statements = mathprog_data_section(sample, true);
    if (!sample || !needs_sample(model, statements)) return MIXPLAN_OK;
    lp_data_fallbacks(data, statements);
    Instance sizes = sample_sizes(sample);
    lp_data_sizes(data, &sizes);
    return MIXPLAN_OK;
}
