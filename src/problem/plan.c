#include "problem/plan.h"

#include "base/output.h"

#include <stdlib.h>

Plan *plan_create(const Walls *walls) {
    Plan *plan = calloc(1, sizeof *plan);
    if (plan) plan->walls = *walls;
    return plan;
}

Plan *plan_copy(const Plan *plan, size_t length) {
    Plan *copy = plan_create(&plan->walls);
    if (copy && length) buffer_append(&copy->operations, plan->operations.bytes, length * sizeof(Operation));
    if (copy && !copy->operations.failed) return copy;
    mixplan_plan_free(copy);
    return NULL;
}

int plan_deliveries(const Plan *plan) {
    int count = 0;
    for (size_t i = 0; i < plan_length(plan); i++) count += plan_at(plan, i).kind == MIXPLAN_DELIVER;
    return count;
}

void mixplan_plan_free(Plan *plan) {
    if (!plan) return;
    buffer_free(&plan->operations);
    buffer_free(&plan->lines);
    free(plan);
}

size_t mixplan_plan_length(const Plan *plan) { return plan_length(plan); }

mixplan_operation mixplan_plan_operation(const Plan *plan, size_t index) {
    mixplan_operation result = {(mixplan_operation_kind)0, -1, -1, -1, -1, -1};
    if (index >= plan_length(plan)) return result;
    Operation operation = plan_at(plan, index);
    int side = plan->walls.side;
    result.kind = (mixplan_operation_kind)operation.kind;
    result.row = operation.cell / side;
    result.column = operation.cell % side;
    if (operation.kind == MIXPLAN_ADD) result.tube = operation.other;
    if (operation.kind == MIXPLAN_TOGGLE) {
        result.other_row = operation.other / side;
        result.other_column = operation.other % side;
    }
    return result;
}

static int cell_at(int side, int row, int column) {
    return row >= 0 && row < side && column >= 0 && column < side ? row * side + column : -1;
}

bool mixplan_plan_wall_is_up(const Plan *plan, int row, int column, int other_row, int other_column) {
    int side = plan->walls.side, cell = cell_at(side, row, column), other = cell_at(side, other_row, other_column);
    return grid_way(side, cell, other) >= 0 && !walls_are_down(&plan->walls, cell, other);
}

static void write_walls(const Walls *walls, int way, int rows, int columns, FILE *stream) {
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++) {
            fputc(walls->open[row * walls->side + column] >> way & 1 ? '0' : '1', stream);
            fputc(column + 1 < columns ? ' ' : '\n', stream);
        }
}

Status mixplan_plan_write(const Plan *plan, FILE *stream, Error *error) {
    if (plan->fault.reason[0]) return FAIL(error, MIXPLAN_BAD_INPUT, "the plan is incomplete: %s", plan->fault.reason);
    int side = plan->walls.side;
    write_walls(&plan->walls, WAY_RIGHT, side, side - 1, stream);
    write_walls(&plan->walls, WAY_DOWN, side - 1, side, stream);
    for (size_t i = 0; i < plan_length(plan) && !ferror(stream); i++) {
        mixplan_operation step = mixplan_plan_operation(plan, i);
        if (step.kind == MIXPLAN_ADD)
            fprintf(stream, "1 %d %d %d\n", step.row, step.column, step.tube);
        else if (step.kind == MIXPLAN_TOGGLE)
            fprintf(stream, "4 %d %d %d %d\n", step.row, step.column, step.other_row, step.other_column);
        else
            fprintf(stream, "%d %d %d\n", (int)step.kind, step.row, step.column);
    }
    return output_flush(stream, "plan", error);
}

static Status write_plan(FILE *stream, const void *plan, Error *error) {
    return mixplan_plan_write(plan, stream, error);
}

Status plan_save(const Plan *plan, const char *path, Error *error) {
    return output_write(path, write_plan, plan, error);
}
