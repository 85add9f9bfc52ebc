#include "lp/model/mathprog.h"

#include <string.h>

Passage passage_of(const char *text) {
    if (!text) text = "";
    return (Passage){text, text + strlen(text)};
}

static bool in_word(char c) { return (c >= '0' && c <= '9') || ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '_'; }

static const char *skip_comments(const char *at) {
    for (;;) {
        while (*at == ' ' || (*at >= '\t' && *at <= '\r')) at++;
        if (*at == '#') {
            at += strcspn(at, "\n");
        } else if (at[0] == '/' && at[1] == '*') {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 2 : at + strlen(at);
        } else {
            return at;
        }
    }
}

/* Cuts off a word, a string or one character. The token is empty if none is left. */
static Passage next_token(Passage *rest) {
    const char *start = skip_comments(rest->start), *end = start + 1;
    if (start >= rest->end)
        start = end = rest->end;
    else if (*start == '"' || *start == '\'')
        end += strcspn(end, *start == '"' ? "\"\n" : "'\n");
    else if (in_word(*start))
        while (in_word(*end)) end++;
    if (end < rest->end && (*start == '"' || *start == '\'') && *end == *start) end++;
    rest->start = end;
    return (Passage){start, end};
}

static bool equal(Passage a, Passage b) {
    return passage_length(a) == passage_length(b) && !memcmp(a.start, b.start, (size_t)passage_length(a));
}

static bool is_word(Passage token, const char *word) { return equal(token, passage_of(word)); }

bool mathprog_next_statement(Passage *rest, Passage *statement) {
    Passage token = next_token(rest);
    statement->start = token.start;
    while (passage_length(token) && *token.start != ';') token = next_token(rest);
    statement->end = token.end;
    return passage_length(*statement) > 0;
}

static bool is_marker(Passage statement, const char *word) {
    if (!is_word(next_token(&statement), word)) return false;
    Passage next = next_token(&statement);
    return !passage_length(next) || *next.start == ';';
}

/* Cuts off the statements before the next `data;` or `end;`. */
static Passage next_section(Passage *rest) {
    Passage section = *rest, statement;
    while (mathprog_next_statement(rest, &statement))
        if (is_marker(statement, "data") || is_marker(statement, "end")) break;
    section.end = rest->start = statement.start;
    return section;
}

Passage mathprog_model_section(const char *text) {
    Passage rest = passage_of(text);
    return next_section(&rest);
}

Passage mathprog_data_section(const char *text, bool data_file) {
    Passage rest = passage_of(text), before = next_section(&rest), marker;
    if (mathprog_next_statement(&rest, &marker) && is_marker(marker, "data")) return next_section(&rest);
    return data_file ? before : passage_of(NULL);
}

Passage mathprog_subject(Passage statement) {
    Passage keyword = next_token(&statement), name = next_token(&statement);
    return (is_word(keyword, "param") || is_word(keyword, "set")) && in_word(*name.start) ? name : passage_of(NULL);
}

bool mathprog_find(Passage section, Passage name, Passage *statement) {
    while (passage_length(name) && mathprog_next_statement(&section, statement))
        if (equal(mathprog_subject(*statement), name)) return true;
    return false;
}

bool mathprog_computes(Passage declaration) {
    for (Passage token; passage_length(token = next_token(&declaration));)
        if (token.start[0] == ':' && token.start[1] == '=') return true;
    return false;
}

bool mathprog_is_open_number(Passage declaration) {
    if (!is_word(next_token(&declaration), "param") || mathprog_computes(declaration) ||
        mathprog_mentions(declaration, "default") || mathprog_mentions(declaration, "symbolic"))
        return false;
    next_token(&declaration); /* the name */
    Passage next = next_token(&declaration);
    if (*next.start == '"' || *next.start == '\'') next = next_token(&declaration); /* that was an alias */
    return *next.start != '{';
}

bool mathprog_mentions(Passage passage, const char *word) {
    for (Passage token; passage_length(token = next_token(&passage));)
        if (is_word(token, word)) return true;
    return false;
}

bool mathprog_same(Passage a, Passage b) {
    for (Passage token; equal(token = next_token(&a), next_token(&b));)
        if (!passage_length(token)) return true;
    return false;
}
