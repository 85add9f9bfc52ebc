#include "lp/model/excerpt.h"

#include "lp/model/mathprog.h"

/* Each word is compared with each statement's name, so a larger model is left whole. */
enum { MOST_STATEMENTS = 256, MOST_BYTES = 1 << 16 };

/* Their values depend on the calls before them, or on the clock. */
static const char *const UNREPEATABLE[] = {"Irand224", "Uniform01", "Uniform", "Normal01", "Normal", "gmtime", NULL};
static const char *const ACTIONS[] = {"check", "display", "printf", "for", "table", "solve", NULL};

typedef struct {
    Passage text, name; /* an action has no name */
    enum { STATEMENT_DATA, STATEMENT_VARIABLE, STATEMENT_ROWS, STATEMENT_ACTION } kind;
    bool affected, kept;
} ExcerptStatement;

static ExcerptStatement classify(Passage text) {
    Passage rest = text, first = token_next(&rest), second = token_next(&rest);
    if (passage_among(first, ACTIONS)) return (ExcerptStatement){text, passage_of(NULL), STATEMENT_ACTION};
    if (passage_is(first, "set") || passage_is(first, "param")) return (ExcerptStatement){text, second, STATEMENT_DATA};
    if (passage_is(first, "var")) return (ExcerptStatement){text, second, STATEMENT_VARIABLE};
    Passage name = passage_is(first, "minimize") || passage_is(first, "maximize") ? second : first;
    if (passage_is(second, ".")) rest.start += passage_length(rest) >= 2 ? 2 : 0; /* the rest of `s.t.` */
    if (passage_is(second, ".") || passage_is(second, "to")) name = token_next(&rest);
    return (ExcerptStatement){text, name, STATEMENT_ROWS};
}

/* The statement, up to and with number `last`, that declares a word. NULL if there is none. */
static ExcerptStatement *declaration_of(ExcerptStatement *statements, int last, Passage word) {
    for (int i = 0; i <= last; i++)
        if (passage_equal(statements[i].name, word)) return &statements[i];
    return NULL;
}

/* Finds whether the last statement depends on an affected one. Returns false if more than numbers may then change.
 * MathProg orders columns by their first use, so no condition, domain or subscript near a variable may be affected. */
static bool trace(ExcerptStatement *statements, int last) {
    ExcerptStatement *statement = &statements[last];
    bool selects = false, has_variables = false;
    int depth = 0;
    for (Passage rest = statement->text, token; passage_length(token = token_next(&rest));) {
        if (passage_among(token, UNREPEATABLE)) return false;
        depth += *token.start == '{' || *token.start == '[' || passage_is(token, "if");
        depth -= *token.start == '}' || *token.start == ']' || passage_is(token, "then");
        const ExcerptStatement *used = declaration_of(statements, last, token);
        if (!used) continue;
        statement->affected |= used->affected;
        selects |= used->affected && depth > 0;
        has_variables |= used->kind != STATEMENT_DATA;
    }
    return !statement->affected || (statement->kind == STATEMENT_ROWS ? !selects : !has_variables);
}

static void keep_what_is_needed(const Model *model, ExcerptStatement *statements, int count) {
    Passage own = mathprog_data_section(model->text, false), unused;
    for (int i = count - 1; i >= 0; i--) {
        ExcerptStatement *statement = &statements[i];
        statement->kept |= statement->affected || mathprog_find(own, statement->name, &unused) ||
                           mathprog_find(passage_of(model->settings), statement->name, &unused);
        for (Passage rest = statement->text, token; statement->kept && passage_length(token = token_next(&rest));) {
            ExcerptStatement *used = declaration_of(statements, i, token);
            if (used) used->kept = true;
        }
    }
}

ExcerptOutcome model_excerpt(const Model *model, const char *parameter, Buffer *text) {
    if (!model_declares(model, parameter)) return EXCERPT_EMPTY;
    if (passage_length(passage_of(model->text)) > MOST_BYTES) return EXCERPT_NONE;
    ExcerptStatement statements[MOST_STATEMENTS];
    int count = 0, affected = 0;
    bool solved = false;
    Passage section = mathprog_model_section(model->text);
    for (Passage rest = section, next; mathprog_next_statement(&rest, &next); count++) {
        if (count == MOST_STATEMENTS) return EXCERPT_NONE;
        statements[count] = classify(next);
        solved = solved || passage_is(token_next(&next), "solve");
        if (solved) continue; /* it never runs */
        statements[count].affected = passage_is(statements[count].name, parameter);
        if (!trace(statements, count)) return EXCERPT_NONE;
        affected += statements[count].affected;
    }
    if (affected <= 1) return EXCERPT_EMPTY;
    keep_what_is_needed(model, statements, count);
    const char *at = section.start;
    for (int i = 0; i <= count; i++) {
        if (i < count && !statements[i].kept) continue;
        Passage kept = i < count ? statements[i].text : passage_of(section.end);
        for (; at < kept.start; at++)
            if (*at == '\n') buffer_append(text, at, 1);
        buffer_append(text, at, (size_t)passage_length(kept));
        at = kept.end;
    }
    return text->failed ? EXCERPT_NONE : EXCERPT_WRITTEN;
}
