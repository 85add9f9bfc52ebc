/* The `window` model: shares supplies of paint among the coming targets, and prices the supplies. */
#ifndef MIXPLAN_LP_ROLES_WINDOW_H
#define MIXPLAN_LP_ROLES_WINDOW_H

#include "lp/glpk/solver.h"

typedef struct {
    int count;
    const Colour *colours;
    const double *grams;
} Paints;

typedef struct {
    Paints supplies; /* together at least the takers' grams, or there is no answer */
    Paints takers;
    double evenness; /* points a gram that draw each taker toward its fair share of every supply; may be 0 */
    const Control *control;
} WindowProblem;

/* The caller provides the arrays. */
typedef struct {
    double *amounts; /* grams, at [taker * supplies.count + supply] */
    double *prices;  /* points saved by one more gram of each supply; may be NULL */
    double cost;     /* in points: 1e4 * grams * error, and the cost of unevenness */
    bool solved;     /* if not, nothing else is set */
} WindowAnswer;

/* `answer` may be NULL. */
Status window_solve(const Model *model, const WindowProblem *problem, WindowAnswer *answer, Error *error);

#endif
