#include "lp/model/data.h"

#include "problem/instance.h"

static bool gives(const char *statements, Passage name) {
    Passage unused;
    return mathprog_find(passage_of(statements), name, &unused);
}

static bool begin(LpData *data, const char *keyword, const char *name) {
    if (!model_declares(data->model, name) || gives(data->model->settings, passage_of(name))) return false;
    buffer_printf(&data->text, "%s %s :=", keyword, name);
    return true;
}

static void end(LpData *data) { buffer_append(&data->text, ";\n", 2); }

static void put(LpData *data, const char *name, double value) {
    if (!isfinite(value)) data->not_finite = name;
    buffer_printf(&data->text, " %.17g", fabs(value) < 1e-14 ? 0 : value); /* specks upset GLPK's scaling */
}

void lp_data_set(LpData *data, const char *name, int count) {
    if (!begin(data, "set", name)) return;
    for (int i = 0; i < count; i++) buffer_printf(&data->text, " %d", i);
    end(data);
}

void lp_data_members(LpData *data, const char *name, const int *members, int count) {
    if (!begin(data, "set", name)) return;
    for (int i = 0; i < count; i++) buffer_printf(&data->text, " %d", members[i]);
    end(data);
}

void lp_data_number(LpData *data, const char *name, double value) {
    if (!begin(data, "param", name)) return;
    put(data, name, value);
    end(data);
}

void lp_data_numbers(LpData *data, const char *name, const double *values, int count) {
    if (!begin(data, "param", name)) return;
    for (int i = 0; i < count; i++) {
        buffer_printf(&data->text, "\n %d", i);
        put(data, name, values[i]);
    }
    end(data);
}

void lp_data_table(LpData *data, const char *name, const double *values, int rows, int columns) {
    if (!begin(data, "param", name)) return;
    for (int row = 0; row < rows; row++) {
        buffer_printf(&data->text, "\n [%d,*]", row);
        for (int column = 0; column < columns; column++) {
            buffer_printf(&data->text, " %d", column);
            put(data, name, values[row * columns + column]);
        }
    }
    end(data);
}

static void put_colour(LpData *data, const char *name, Colour colour) {
    for (int axis = 0; axis < 3; axis++) {
        buffer_printf(&data->text, " %d", axis + 1);
        put(data, name, colour_axis(colour, axis));
    }
}

void lp_data_colour(LpData *data, const char *name, Colour colour) {
    if (!begin(data, "param", name)) return;
    put_colour(data, name, colour);
    end(data);
}

void lp_data_colours(LpData *data, const char *name, const Colour *colours, int count) {
    if (!begin(data, "param", name)) return;
    for (int i = 0; i < count; i++) {
        buffer_printf(&data->text, "\n [%d,*]", i);
        put_colour(data, name, colours[i]);
    }
    end(data);
}

/* Sample data may hold items of the role that an edited model has dropped. Any other unknown name may be a slip, and is
 * left in for MathProg to report. */
static bool is_wanted(const Model *model, Passage name) {
    Passage declaration;
    if (gives(model->settings, name)) return false;
    if (mathprog_find(mathprog_model_section(model->text), name, &declaration)) return !mathprog_computes(declaration);
    return !gives(model_built_in(model->role).text, name);
}

void lp_data_statements(LpData *data, Passage statements) {
    const char *at = statements.start;
    for (Passage statement; mathprog_next_statement(&statements, &statement);) {
        bool wanted = is_wanted(data->model, mathprog_subject(statement));
        for (; at < statement.end; at++)
            if (*at == '\n' || (wanted && at >= statement.start)) buffer_append(&data->text, at, 1);
    }
    buffer_append(&data->text, "\n", 1);
}

void lp_data_sizes(LpData *data, const Instance *instance) {
    static const char *const NAMES[SIZE_COUNT] = {"N", "K", "H", "T", "D"};
    int sizes[SIZE_COUNT] = {instance->side, instance->tube_count, instance->target_count, instance->operation_limit,
                             instance->gram_cost};
    for (int i = 0; i < SIZE_COUNT; i++) {
        if (!model_asks_for(data->model, NAMES[i]) || gives(data->text.bytes, passage_of(NAMES[i])) ||
            !begin(data, "param", NAMES[i]))
            continue;
        buffer_printf(&data->text, " %d %s", sizes[i], SAMPLE_MARK);
        end(data);
    }
}

void lp_data_complete(LpData *data) {
    const Model *model = data->model;
    bool offered = data->text.size > 0;
    if (model->settings) buffer_printf(&data->text, "%s", model->settings);
    if (!model->from_file) return;
    Passage own = mathprog_data_section(model->text, false);
    for (Passage statement; mathprog_next_statement(&own, &statement);) {
        /* A table of several parameters has no one subject. It is taken for sample data, which the role's replaces. */
        Passage name = mathprog_subject(statement);
        if (passage_length(name) ? is_wanted(model, name) && !gives(data->text.bytes, name) : !offered)
            buffer_printf(&data->text, "%.*s\n", passage_length(statement), statement.start);
    }
}
