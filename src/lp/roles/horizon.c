#include "lp/roles/horizon.h"

#include "base/arena.h"
#include "lp/glpk/listener.h"

#include <assert.h>

enum { START_PIVOTS = 10 }; /* that take as long as starting a solve */

bool horizon_is_assignment(const Model *model) { return model_declares(model, "CHOICES"); }

typedef enum { BY_TARGET, BY_WELL } ColumnIndex;

static const uint8_t *rows_of(const HorizonColumn *column, ColumnIndex index, int *count) {
    *count = index == BY_WELL ? column->well_count : column->target_count;
    return index == BY_WELL ? column->wells : column->targets;
}

/* For each target or well, the columns that have it. MathProg would take far longer to find those itself. */
static void write_index(LpData *data, const char *name, const HorizonMaster *master, ColumnIndex index, int *members) {
    int starts[HORIZON_WELLS + 2] = {0}, count;
    int rows = index == BY_WELL ? master->problem.well_count : master->problem.target_count;
    for (int c = 0; c < master->column_count; c++)
        for (const uint8_t *row = rows_of(&master->columns[c], index, &count); count--;) starts[row[count] + 2]++;
    for (int row = 0; row < rows; row++) starts[row + 2] += starts[row + 1];
    for (int c = 0; c < master->column_count; c++)
        for (const uint8_t *row = rows_of(&master->columns[c], index, &count); count--;)
            members[starts[row[count] + 1]++] = c;
    lp_data_sets(data, name, members, starts, rows);
}

static void write_columns(LpData *data, const HorizonMaster *master) {
    static const char *const NAMES[] = {"cost", "error", "grams", "operations"};
    int count = master->column_count;
    Arena arena = {0};
    int *members = ARENA_NEW(&arena, int, (count + 1) * COLUMN_WELLS);
    double *numbers = ARENA_NEW(&arena, double, count + 1);
    data->text.failed |= arena.failed;
    if (!arena.failed) {
        lp_data_set(data, "HISTORIES", count);
        write_index(data, horizon_is_assignment(master->model) ? "CHOICES" : "SERVING", master, BY_TARGET, members);
        write_index(data, "TAKING", master, BY_WELL, members);
    }
    for (int n = 0; n < COUNT_OF(NAMES) && !arena.failed; n++) {
        for (int c = 0; c < count; c++) {
            const HorizonColumn *column = &master->columns[c];
            numbers[c] = (double[]){column->cost, column->error, column->grams, column->operations}[n];
        }
        lp_data_numbers(data, NAMES[n], numbers, count);
    }
    arena_free(&arena);
}

static int size_of(const HorizonMaster *master) {
    return master->column_count + master->problem.target_count + master->problem.well_count;
}

static Status solve(HorizonMaster *master, LpLimits limits, Error *error) {
    limits.control = master->control;
    TRY(lp_solve(master->lp, &limits, &master->result, error));
    master->pivoted += (double)size_of(master) * (master->result.iterations + START_PIVOTS);
    return MIXPLAN_OK;
}

static Status translate(HorizonMaster *master, Error *error) {
    const HorizonProblem *problem = &master->problem;
    horizon_close(master);
    LpData data = {.model = master->model, .control = master->control};
    lp_data_set(&data, "TARGETS", problem->target_count);
    lp_data_set(&data, "WELLS", problem->well_count);
    write_columns(&data, master);
    lp_data_numbers(&data, "usual_cost", problem->usual_cost, problem->target_count);
    lp_data_number(&data, "usual_grams", problem->usual_grams);
    lp_data_number(&data, "needed_grams", problem->needed_grams);
    lp_data_number(&data, "leftover_cost", problem->leftover_cost);
    lp_data_number(&data, "operations_left", problem->operations_left);
    TRY(lp_open(&data, &master->lp, error));
    master->translated += size_of(master);
    for (int t = 0; t < problem->target_count; t++) master->served[t] = lp_row(master->lp, "served[%d]", t);
    for (int w = 0; w < problem->well_count; w++) master->taken[w] = lp_row(master->lp, "taken[%d]", w);
    master->bought = lp_row(master->lp, "bought");
    master->operated = lp_row(master->lp, "operated");
    for (int c = 0; c < master->column_count; c++) master->variables[c] = lp_column(master->lp, "use[%d]", c);
    return MIXPLAN_OK;
}

/* As horizon.mod would translate it. */
static int append(const HorizonMaster *master, const HorizonColumn *column) {
    enum { MOST = 2 + COLUMN_TARGETS + COLUMN_WELLS };
    int rows[MOST] = {master->bought, master->operated}, count = 2;
    double values[MOST] = {column->grams, column->operations};
    for (int i = 0; i < column->target_count; i++) rows[count++] = master->served[column->targets[i]];
    for (int i = 0; i < column->well_count; i++) rows[count++] = master->taken[column->wells[i]];
    for (int i = 2; i < count; i++) values[i] = 1;
    return lp_add_column(master->lp, column->cost, rows, values, count);
}

static bool has_built_in_columns(const Model *model) {
    return model_keeps(model, "HISTORIES") && model_keeps(model, "SERVING") && model_keeps(model, "TAKING") &&
           model_keeps(model, "use");
}

static Status ask_rivals(const HorizonMaster *master, Error *error) {
    const Model *rival;
    for (int i = 0; (rival = listener_rival(master->model, i)); i++) {
        if (horizon_is_assignment(rival) && !horizon_is_assignment(master->model))
            return FAIL(error, MIXPLAN_BAD_INPUT,
                        "%s: it takes only histories of one target, and %s's run has others (let its own run pose the "
                        "problems)",
                        rival->name, master->model->name);
        HorizonMaster theirs = *master;
        theirs.model = rival;
        theirs.lp = NULL;
        Status status = horizon_relax(&theirs, &(HorizonDuals){0}, error);
        horizon_close(&theirs);
        if (status) return status;
    }
    return MIXPLAN_OK;
}

Status horizon_relax(HorizonMaster *master, HorizonDuals *duals, Error *error) {
    assert(master->model->role == ROLE_HORIZON);
    if (master->lp && has_built_in_columns(master->model)) {
        for (int c = master->columns_known; c < master->column_count; c++)
            master->variables[c] = append(master, &master->columns[c]);
    } else {
        TRY(ask_rivals(master, error));
        TRY(translate(master, error));
    }
    master->columns_known = master->column_count;
    const Lp *lp = master->lp;
    TRY(solve(master, (LpLimits){.relax = true}, error));
    if (!lp_has_answer(&master->result)) return MIXPLAN_OK;
    for (int t = 0; t < master->problem.target_count; t++) duals->target[t] = lp_dual(lp, master->served[t]);
    for (int w = 0; w < master->problem.well_count; w++) duals->well[w] = -lp_dual(lp, master->taken[w]);
    duals->gram = -lp_dual(lp, master->bought);
    duals->operation = -lp_dual(lp, master->operated);
    return MIXPLAN_OK;
}

Status horizon_decide(HorizonMaster *master, Error *error) {
    assert(master->columns_known == master->column_count);
    return solve(master, (LpLimits){.dual = true}, error);
}

double horizon_use(const HorizonMaster *master, int column) {
    return lp_has_answer(&master->result) ? lp_value(master->lp, master->variables[column]) : 0;
}

void horizon_strike_out(HorizonMaster *master, int column) {
    lp_set_column_bounds(master->lp, master->variables[column], 0, 0);
}

void horizon_close(HorizonMaster *master) {
    lp_close(master->lp);
    master->lp = NULL;
}

double horizon_reduced_cost(const HorizonColumn *column, const HorizonDuals *duals) {
    double cost = column->cost + duals->gram * column->grams + duals->operation * column->operations;
    for (int i = 0; i < column->target_count; i++) cost -= duals->target[column->targets[i]];
    for (int i = 0; i < column->well_count; i++) cost += duals->well[column->wells[i]];
    return cost;
}
