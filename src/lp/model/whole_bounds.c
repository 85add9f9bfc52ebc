#include "lp/model/whole_bounds.h"

#include "lp/model/mathprog.h"

static const char *const RELATIONS[] = {">=", "<=", "=", "==", NULL};
static const char *const KINDS[] = {"integer", "binary", NULL};

/* After these an operand is due, so a word is a name and not an attribute. */
static const char *const OPERATORS[] = {"+", "-", "*", "/", "^", "}", "div", "mod", "less", "then", "else", NULL};

static int nesting(Passage token) {
    static const char *const OPENERS[] = {"(", "[", "{", "if", NULL}, *const CLOSERS[] = {")", "]", "}", "then", NULL};
    return passage_among(token, OPENERS) - passage_among(token, CLOSERS);
}

/* Cuts off a bound's expression. The comma before the next attribute is optional. */
static Passage next_expression(Passage *rest) {
    Passage ahead = *rest, token = token_next(&ahead), expression = token;
    for (int depth = nesting(token); passage_length(token); depth += nesting(token)) {
        expression.end = rest->start = token.end;
        bool operand_due = passage_among(token, OPERATORS);
        token = token_next(&ahead);
        if (depth == 0 && (passage_is(token, ",") || passage_is(token, ";") || passage_among(token, RELATIONS) ||
                           (passage_among(token, KINDS) && !operand_due)))
            break;
    }
    return expression;
}

/* Returns whether the variable is an integer. */
static bool write_rounded(Passage declaration, Buffer *text) {
    const char *written = declaration.start;
    token_next(&declaration);
    token_next(&declaration); /* the name */
    bool integer = false;
    int depth = 0;
    for (Passage token; passage_length(token = token_next(&declaration)); depth += nesting(token)) {
        integer |= depth == 0 && passage_among(token, KINDS);
        if (depth != 0 || !passage_among(token, RELATIONS)) continue;
        buffer_append(text, written, (size_t)(token.start - written));
        Passage bound = next_expression(&declaration);
        if (*token.start != '<')
            buffer_printf(text, ">= ceil((%.*s) - %g)", passage_length(bound), bound.start, WHOLE_BOUND_SLACK);
        if (*token.start == '=') buffer_printf(text, ", ");
        if (*token.start != '>')
            buffer_printf(text, "<= floor((%.*s) + %g)", passage_length(bound), bound.start, WHOLE_BOUND_SLACK);
        written = bound.end;
    }
    buffer_append(text, written, (size_t)(declaration.end - written));
    return integer;
}

void whole_bounds_write(Passage section, Buffer *text) {
    const char *written = section.start;
    for (Passage statement; mathprog_next_statement(&section, &statement);) {
        Passage rest = statement;
        Buffer rounded = {0};
        if (passage_is(token_next(&rest), "var") && write_rounded(statement, &rounded) && !rounded.failed) {
            buffer_printf(text, "%.*s%s", (int)(statement.start - written), written, rounded.bytes);
            written = statement.end;
        }
        text->failed |= rounded.failed;
        buffer_free(&rounded);
    }
    buffer_append(text, written, (size_t)(section.end - written));
}
