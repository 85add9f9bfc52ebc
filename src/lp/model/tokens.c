#include "lp/model/tokens.h"

#include <string.h>

Passage passage_of(const char *text) {
    if (!text) text = "";
    return (Passage){text, text + strlen(text)};
}

bool passage_equal(Passage a, Passage b) {
    return passage_length(a) == passage_length(b) && !memcmp(a.start, b.start, (size_t)passage_length(a));
}

bool passage_is(Passage passage, const char *text) { return passage_equal(passage, passage_of(text)); }

bool passage_among(Passage passage, const char *const *texts) {
    while (*texts && !passage_is(passage, *texts)) texts++;
    return *texts;
}

int passage_line_ends(Passage passage) {
    int count = 0;
    for (const char *at = passage.start; at < passage.end; at++) count += *at == '\n';
    return count;
}

static bool in_word(char c, bool in_data) {
    return (c >= '0' && c <= '9') || ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '_' ||
           (in_data && (c == '+' || c == '-' || c == '.'));
}

static bool is_quote(char c) { return c == '"' || c == '\''; }

static const char *skip_comments(const char *at) {
    for (;;) {
        while (*at == ' ' || (*at >= '\t' && *at <= '\r')) at++;
        const char *close = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
        if (*at != '#' && !close) return at;
        at = close ? close + 2 : at + strcspn(at, "\n");
    }
}

/* A doubled quote stands for one. A string that is not closed ends with its line. */
static const char *skip_string(const char *at) {
    const char stops[] = {*at, '\n', '\0'};
    while (*at == stops[0]) {
        at += 1 + strcspn(at + 1, stops);
        at += *at == stops[0];
    }
    return at;
}

static Passage cut(Passage *rest, bool in_data) {
    const char *start = skip_comments(rest->start), *end = start + 1;
    if (start >= rest->end)
        start = end = rest->end;
    else if (in_word(*start, in_data))
        while (in_word(*end, in_data)) end++;
    else if (is_quote(*start))
        end = skip_string(start);
    else if (start[0] == '/' && start[1] == '*')
        end = rest->end;
    else if (start[1] == '=' && strchr(":<>=!", *start))
        end++;
    rest->start = end < rest->end ? end : rest->end;
    return (Passage){start, rest->start};
}

Passage token_next(Passage *rest) { return cut(rest, false); }
Passage token_next_datum(Passage *rest) { return cut(rest, true); }

bool token_is_string(Passage token) {
    return passage_length(token) >= 2 && is_quote(*token.start) && token.end[-1] == *token.start;
}

Passage token_name(Passage token) {
    if (token_is_string(token)) return (Passage){token.start + 1, token.end - 1};
    return passage_length(token) && in_word(*token.start, true) ? token : (Passage){token.end, token.end};
}
