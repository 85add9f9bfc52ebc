/* The project's one door to GLPK. Nothing behind it can print, abort, or run without a limit.
 *
 * A problem lives and dies in one thread. That thread must be the library's own, because recovering from a GLPK abort
 * frees all of a thread's problems. To keep plans the same for any number of threads, a task in a pool opens and
 * closes its own problems. */
#ifndef MIXPLAN_LP_GLPK_SOLVER_H
#define MIXPLAN_LP_GLPK_SOLVER_H

#include "base/control.h"
#include "lp/model/data.h"

typedef struct Lp Lp;

/* Zero means the default. Counted limits keep plans repeatable; only `control` looks at the clock. */
typedef struct {
    int iterations;      /* of the simplex method, for an LP or a MILP's root; by default, ample for the size */
    int nodes;           /* of branch and bound; 1000 by default */
    int node_iterations; /* of the simplex method at one node; more end the search. By default they are not counted. */
    bool last_first;     /* branch on the last fractional variable, which suits a reduced basis */
    double gap;          /* relative, at which branch and bound may stop */
    double tolerance;    /* on bounds; 1e-7 by default */
    bool dual;           /* start with the dual simplex, which suits a re-solve after bounds have changed */
    bool relax;          /* ignore integrality */
    const Control *control;
} LpLimits;

/* How a solve ended. The first two have an answer. */
typedef enum { LP_OPTIMAL, LP_FEASIBLE, LP_INFEASIBLE, LP_UNBOUNDED, LP_UNFINISHED } LpOutcome;

typedef struct {
    LpOutcome outcome;
    double objective, relaxation; /* the answer's; and the optimum without integrality */
    int iterations, nodes;
} LpResult;

typedef struct {
    int rows, columns, nonzeros;
} LpSize;

static inline bool lp_has_answer(const LpResult *result) { return result->outcome <= LP_FEASIBLE; }

static inline const char *lp_outcome_name(LpOutcome outcome) {
    return (const char *[]){"optimal", "feasible", "infeasible", "unbounded", "unfinished"}[outcome];
}

/* Translates the data's model. Frees the data, whatever happens. */
Status lp_open(LpData *data, Lp **lp, Error *error);
void lp_close(Lp *lp);

/* Solves from the last basis. With a built-in model, ending without an answer is an outcome for the caller to handle.
 * With one that decides it is an error, unless `control` stopped the solve. */
Status lp_solve(Lp *lp, const LpLimits *limits, LpResult *result, Error *error);

/* Find a variable or constraint by name, as in "grams[%d]". They give 0 if there is none: MathProg drops unused
 * variables. The functions below read 0 from such an index, and ignore changes to it. */
int lp_column(const Lp *lp, const char *format, ...) PRINTF_LIKE(2);
int lp_row(const Lp *lp, const char *format, ...) PRINTF_LIKE(2);

double lp_value(const Lp *lp, int column);

/* The objective's change per unit of the row's bound; for a MILP, in its relaxation. */
double lp_dual(const Lp *lp, int row);

/* For hot paths, which translate once. A bound may be infinite. A row's bounds apply once MathProg has moved its
 * variables to the left and its constants to the right. Bad numbers make the next solve fail. */
void lp_set_row_bounds(Lp *lp, int row, double low, double high);
void lp_set_column_bounds(Lp *lp, int column, double low, double high);
void lp_set_cost(Lp *lp, int column, double cost);

/* Sets some of a row's coefficients, and keeps its others. The next solve starts from the slack basis. */
void lp_set_coefficients(Lp *lp, int row, const int *columns, const double *values, int count);

/* Adds a variable that is not negative, with coefficients in these rows, which must differ. The basis is kept. Gives
 * its index. */
int lp_add_column(Lp *lp, double cost, const int *rows, const double *values, int count);

/* Frees this thread's GLPK state and child process. Every thread that opened a problem calls it before it ends. */
void lp_end_thread(void);

#endif
