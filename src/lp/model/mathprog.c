#include "lp/model/mathprog.h"

/* Cuts off the rest of a group whose `{` has been cut off. */
static void skip_braces(Passage *rest) {
    Passage token;
    for (int depth = 1; depth > 0 && passage_length(token = token_next(rest));)
        depth += (*token.start == '{') - (*token.start == '}');
}

bool mathprog_next_statement(Passage *rest, Passage *statement) {
    Passage token = token_next(rest);
    statement->start = token.start;
    bool block = false;
    while (passage_is(token, "for") && passage_is(token = token_next(rest), "{")) {
        skip_braces(rest);
        token = token_next(rest);
        if (passage_is(token, ":")) token = token_next(rest);
        block = passage_is(token, "{");
    }
    if (block) skip_braces(rest);
    while (!block && passage_length(token) && *token.start != ';') token = token_next(rest);
    statement->end = rest->start;
    return passage_length(*statement) > 0;
}

static bool opens_with(Passage statement, const char *word) {
    return passage_is(token_name(token_next(&statement)), word);
}

/* Cuts off the statements before the next `end`, or before a `data` that opens a section. */
static Passage next_section(Passage *rest, bool until_data) {
    Passage section = *rest, statement;
    while (mathprog_next_statement(rest, &statement))
        if (opens_with(statement, "end") || (until_data && opens_with(statement, "data"))) break;
    section.end = rest->start = statement.start;
    return section;
}

Passage mathprog_model_section(const char *text) {
    Passage rest = passage_of(text);
    return next_section(&rest, true);
}

Passage mathprog_data_section(const char *text, bool data_file) {
    Passage rest = passage_of(text), before = next_section(&rest, true), inside = rest;
    if (!opens_with(rest, "data")) return data_file ? before : passage_of(NULL);
    token_next(&inside);
    /* Without its semicolon the word stays in, for MathProg to report. */
    return next_section(passage_is(token_next(&inside), ";") ? &inside : &rest, false);
}

Passage mathprog_after_solve(const char *text) {
    Passage rest = mathprog_model_section(text), statement;
    while (mathprog_next_statement(&rest, &statement) && !opens_with(statement, "solve")) continue;
    return rest;
}

bool mathprog_checks(Passage statement) {
    return opens_with(statement, "check") || (opens_with(statement, "for") && mathprog_mentions(statement, "check"));
}

bool mathprog_tabbing(Passage statement, MathprogTabbing *table) {
    if (!passage_is(token_name(token_next_datum(&statement)), "param")) return false;
    Passage token = token_next_datum(&statement);
    if (passage_is(token_name(token), "default") && !passage_is(token_next_datum(&statement), "{"))
        token = token_next_datum(&statement);
    if (!passage_is(token, ":")) return false;
    *table = (MathprogTabbing){.set = {statement.start, statement.start}, .columns = statement};
    table->columns.end = statement.start;
    while (!passage_is(token = token_next_datum(&statement), ":=")) {
        if (!passage_length(token)) return false;
        if (passage_is(token, ":")) table->set.end = table->columns.start = token.end;
    }
    table->columns.end = token.start;
    table->rows = statement;
    return true;
}

Passage mathprog_subject(Passage statement) {
    MathprogTabbing table;
    Passage rest = statement, keyword = token_name(token_next(&rest));
    bool named = passage_is(keyword, "set") || (passage_is(keyword, "param") && !mathprog_tabbing(statement, &table));
    return named ? token_name(token_next_datum(&rest)) : passage_of(NULL);
}

static bool is_about(Passage statement, Passage name) {
    MathprogTabbing table;
    if (!mathprog_tabbing(statement, &table)) return passage_equal(mathprog_subject(statement), name);
    Passage heading = {table.set.start, table.columns.end};
    for (Passage token; passage_length(token = token_next_datum(&heading));)
        if (passage_equal(token_name(token), name)) return true;
    return false;
}

bool mathprog_find(Passage section, Passage name, Passage *statement) {
    while (passage_length(name) && mathprog_next_statement(&section, statement))
        if (is_about(*statement, name)) return true;
    return false;
}

bool mathprog_computes(Passage declaration) { return mathprog_mentions(declaration, ":="); }

bool mathprog_is_open_number(Passage declaration) {
    return opens_with(declaration, "param") && !mathprog_computes(declaration) && !mathprog_is_indexed(declaration) &&
           !mathprog_mentions(declaration, "default") && !mathprog_mentions(declaration, "symbolic");
}

bool mathprog_is_indexed(Passage declaration) {
    token_next(&declaration); /* the keyword */
    token_next(&declaration); /* the name */
    Passage next = token_next(&declaration);
    if (token_is_string(next)) next = token_next(&declaration); /* that was an alias */
    return *next.start == '{';
}

bool mathprog_mentions(Passage passage, const char *word) {
    Passage wanted = passage_of(word);
    for (Passage token; passage_length(token = token_next(&passage));)
        if (passage_equal(token, wanted)) return true;
    return false;
}

bool mathprog_same(Passage a, Passage b) {
    for (Passage token; passage_equal(token = token_next(&a), token_next(&b));)
        if (!passage_length(token)) return true;
    return false;
}
