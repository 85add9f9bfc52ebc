#include "lp/model.h"

#include "base/embedded.h"

#include <ctype.h>

extern const EmbeddedFile embedded_models[];

static const char *const ROLE_NAMES[ROLE_COUNT] = {"weights", "grams", "cluster", "cover", "purchases", "window"};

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

Models models_built_in(void) {
    Models models;
    for (int role = 0; role < ROLE_COUNT; role++) models.of[role] = model_built_in((Role)role);
    return models;
}

static bool in_word(char c) { return isalnum((unsigned char)c) || c == '_'; }

/* Skips white space and comments, and gives the length of the token there: a word, a string or one character. */
static size_t next_token(const char **cursor) {
    const char *at = *cursor;
    for (;;) {
        at += strspn(at, " \t\n\v\f");
        if (*at == '#') {
            at += strcspn(at, "\n");
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 2 : at + strlen(at);
        } else {
            break;
        }
    }
    *cursor = at;
    const char *end = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    if (end) return (size_t)(end - at) + 1;
    for (end = at; in_word(*end);) end++;
    return end > at ? (size_t)(end - at) : *at != '\0';
}

static bool token_is(const char *token, size_t length, const char *word) {
    return length == strlen(word) && !memcmp(token, word, length);
}

bool model_declares(const Model *model, const char *name) {
    const char *at = model->text ? model->text : "";
    bool after_keyword = false, inside = false;
    for (size_t length; (length = next_token(&at)); at += length) {
        if (inside && *at == ';') return true;
        if (inside && at[0] == ':' && at[1] == '=') return false; /* it computes its own value */
        inside |= after_keyword && token_is(at, length, name);
        after_keyword = token_is(at, length, "param") || token_is(at, length, "set");
    }
    return false;
}

/* Moves the cursor past the next statement that mentions `name`, and gives its start; or NULL if there is none. */
static const char *next_mention(const char **cursor, const char *name) {
    const char *start = *cursor;
    bool mentioned = false;
    for (size_t length; (length = next_token(cursor));) {
        mentioned |= token_is(*cursor, length, name);
        bool last = **cursor == ';';
        *cursor += length;
        if (last && mentioned) return start;
        if (last) start = *cursor;
    }
    return NULL;
}

static bool same_statement(const char *a, const char *b) {
    for (size_t length; (length = next_token(&a)) == next_token(&b) && !memcmp(a, b, length); a += length, b += length)
        if (*a == ';') return true;
    return false;
}

bool model_keeps(const Model *model, const char *name) {
    const char *ours = model_built_in(model->role).text, *theirs = model->text;
    while (ours && theirs) {
        const char *our = next_mention(&ours, name), *their = next_mention(&theirs, name);
        if (!our || !their) return our == their;
        if (!same_statement(our, their)) break;
    }
    return false;
}
