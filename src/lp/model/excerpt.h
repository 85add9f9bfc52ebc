/* Finds the part of a model that depends on one parameter. When only that parameter changes, translating the part gives
 * the rows that differ, at a fraction of the cost of translating the whole. */
#ifndef MIXPLAN_LP_MODEL_EXCERPT_H
#define MIXPLAN_LP_MODEL_EXCERPT_H

#include "base/buffer.h"
#include "lp/model/model.h"

typedef enum {
    EXCERPT_EMPTY,   /* nothing depends on the parameter */
    EXCERPT_WRITTEN, /* it changes only the numbers in some rows */
    EXCERPT_NONE     /* it may change which rows and columns there are, or their order, or a variable's bounds */
} ExcerptOutcome;

/* Writes the text of a model that has those rows, the declarations that they need, and the same data section. Every
 * statement stays on its line. */
ExcerptOutcome model_excerpt(const Model *model, const char *parameter, Buffer *text);

#endif
