/* The `horizon` model: the master problem of column generation, which covers the coming targets with histories of
 * wells. It stays open while columns are added and struck out. */
#ifndef MIXPLAN_LP_ROLES_HORIZON_H
#define MIXPLAN_LP_ROLES_HORIZON_H

#include "lp/glpk/solver.h"

enum { HORIZON_TARGETS = 128, HORIZON_WELLS = 200, COLUMN_TARGETS = 8, COLUMN_WELLS = 32 }; /* at most */

/* A history, as the model sees it. Targets are counted from the horizon's first. */
typedef struct {
    double cost, error; /* points; the error is part of the cost */
    int grams, operations;
    int target_count, well_count;
    uint8_t targets[COLUMN_TARGETS], wells[COLUMN_WELLS];
} HorizonColumn;

/* lp_models/horizon.mod explains the names. */
typedef struct {
    int target_count, well_count;
    double usual_cost[HORIZON_TARGETS];
    double usual_grams, needed_grams, leftover_cost, operations_left;
} HorizonProblem;

/* In points: what serving a target is worth, and what a well, a gram and an operation cost. */
typedef struct {
    double target[HORIZON_TARGETS], well[HORIZON_WELLS], gram, operation;
} HorizonDuals;

/* The caller sets the first group, and may append columns between solves. */
typedef struct {
    const Model *model;
    const Control *control;
    HorizonProblem problem;
    HorizonColumn *columns;
    int column_count;
    int *variables; /* room for one of each column */

    Lp *lp;
    int columns_known;                                                   /* to `lp` */
    int served[HORIZON_TARGETS], taken[HORIZON_WELLS], bought, operated; /* rows */
    LpResult result;                                                     /* of the last solve */
    double translated, pivoted; /* rows and columns, summed over all translations and over all pivots */
} HorizonMaster;

/* Whether the model asks only for histories of one target. */
bool horizon_is_assignment(const Model *model);

/* Solves the relaxation with all the columns. If it has an answer, `duals` are set. */
Status horizon_relax(HorizonMaster *master, HorizonDuals *duals, Error *error);

/* Solves again, with any integer variables, after columns have been struck out. */
Status horizon_decide(HorizonMaster *master, Error *error);

/* A column's value in the last solve. */
double horizon_use(const HorizonMaster *master, int column);

void horizon_strike_out(HorizonMaster *master, int column);
void horizon_close(HorizonMaster *master);

/* What a column costs beyond its worth at these duals. One below 0 would improve the answer. */
double horizon_reduced_cost(const HorizonColumn *column, const HorizonDuals *duals);

#endif
