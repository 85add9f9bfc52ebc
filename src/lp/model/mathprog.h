/* Just enough reading of MathProg text to tell what it declares. GLPK does the real parsing. */
#ifndef MIXPLAN_LP_MODEL_MATHPROG_H
#define MIXPLAN_LP_MODEL_MATHPROG_H

#include <stdbool.h>
#include <stddef.h>

/* A stretch of text. It starts and ends between tokens, inside a string that has a NUL at its end. */
typedef struct {
    const char *start, *end;
} Passage;

/* All of a text, which may be NULL. */
Passage passage_of(const char *text);

static inline int passage_length(Passage passage) { return (int)(passage.end - passage.start); }

/* Cuts off the first statement, with its semicolon and without the comments before it. False if none is left. */
bool mathprog_next_statement(Passage *rest, Passage *statement);

/* The statements before `data;` or `end;`. */
Passage mathprog_model_section(const char *text);

/* The statements between `data;` and `end;`. A data file may leave out both. */
Passage mathprog_data_section(const char *text, bool data_file);

/* The name in a statement that opens with `param` or `set`; else an empty passage. */
Passage mathprog_subject(Passage statement);

/* Finds the first `param` or `set` statement about this name. */
bool mathprog_find(Passage section, Passage name, Passage *statement);

/* Whether a declaration computes its own value, and so takes no data. */
bool mathprog_computes(Passage declaration);

/* Whether a declaration is of a single number, with neither a value nor a default. */
bool mathprog_is_open_number(Passage declaration);

bool mathprog_mentions(Passage passage, const char *word);

/* Whether two passages differ in nothing but comments and spacing. */
bool mathprog_same(Passage a, Passage b);

#endif
