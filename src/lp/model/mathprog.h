/* Just enough reading of MathProg text to tell what it declares. GLPK does the real parsing. */
#ifndef MIXPLAN_LP_MODEL_MATHPROG_H
#define MIXPLAN_LP_MODEL_MATHPROG_H

#include "lp/model/tokens.h"

/* Cuts off the first statement, without the comments before it. It ends with its semicolon, or with the brace that
 * closes a `for` block. False if none is left. */
bool mathprog_next_statement(Passage *rest, Passage *statement);

/* The statements before `data` or `end`. */
Passage mathprog_model_section(const char *text);

/* The statements between `data;` and `end;`. A data file may leave out both. */
Passage mathprog_data_section(const char *text, bool data_file);

/* The statements of the model section that follow `solve`. */
Passage mathprog_after_solve(const char *text);

/* Whether a statement is a `check`, or a `for` that holds one. */
bool mathprog_checks(Passage statement);

/* A data statement in the tabbing form, which gives several parameters: `param : SET : a b := rows;` */
typedef struct {
    Passage set; /* with its colon; may be empty */
    Passage columns, rows;
} MathprogTabbing;

/* False for any other statement. */
bool mathprog_tabbing(Passage statement, MathprogTabbing *table);

/* The name in a `param` or `set` statement. Empty for the tabbing form, and for any other statement. */
Passage mathprog_subject(Passage statement);

/* Finds the first `param` or `set` statement about this name, in any form. */
bool mathprog_find(Passage section, Passage name, Passage *statement);

/* Whether a declaration computes its own value, and so takes no data. */
bool mathprog_computes(Passage declaration);

/* Whether a declaration is of a single number, with neither a value nor a default. */
bool mathprog_is_open_number(Passage declaration);

/* Whether it has a domain. */
bool mathprog_is_indexed(Passage declaration);

bool mathprog_mentions(Passage passage, const char *word);

/* Whether two passages differ in nothing but comments and spacing. */
bool mathprog_same(Passage a, Passage b);

#endif
