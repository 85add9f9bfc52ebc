/* Cuts MathProg text into words, strings and signs. */
#ifndef MIXPLAN_LP_MODEL_TOKENS_H
#define MIXPLAN_LP_MODEL_TOKENS_H

#include <stdbool.h>
#include <stddef.h>

/* A stretch of text. It starts and ends between tokens, inside a string that has a NUL at its end. */
typedef struct {
    const char *start, *end;
} Passage;

/* All of a text, which may be NULL. */
Passage passage_of(const char *text);

static inline int passage_length(Passage passage) { return (int)(passage.end - passage.start); }

bool passage_equal(Passage a, Passage b);
bool passage_is(Passage passage, const char *text);

/* Whether it is one of a list that ends in NULL. */
bool passage_among(Passage passage, const char *const *texts);

/* How many lines end in it. */
int passage_line_ends(Passage passage);

/* Cuts off a word, a string, `:=`, a comparison, a comment that is never closed, or else one byte. Skips the spaces and
 * comments before it. The token is empty if none is left. */
Passage token_next(Passage *rest);

/* The same in a data section, where + - and . belong to words. */
Passage token_next_datum(Passage *rest);

bool token_is_string(Passage token);

/* The name that a token stands for: a word, or what is inside quotes, which a data section takes for the same. Empty
 * for any other token. */
Passage token_name(Passage token);

#endif
