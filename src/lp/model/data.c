#include "lp/model/data.h"

#include "problem/instance.h"

static bool gives(const char *statements, Passage name) {
    Passage unused;
    return mathprog_find(passage_of(statements), name, &unused);
}

static bool takes(const LpData *data, const char *name) {
    return model_declares(data->model, name) && !gives(data->model->settings, passage_of(name));
}

static bool begin(LpData *data, const char *keyword, const char *name) {
    if (!takes(data, name)) return false;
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

void lp_data_sets(LpData *data, const char *name, const int *members, const int *starts, int rows) {
    if (!takes(data, name)) return;
    for (int row = 0; row < rows; row++) {
        buffer_printf(&data->text, "set %s[%d] :=", name, row);
        for (int i = starts[row]; i < starts[row + 1]; i++) buffer_printf(&data->text, " %d", members[i]);
        end(data);
    }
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

/* A single number with a default, such as `folds`, is the model's own, unless its sample gives it. */
static bool takes_from_role(Model original, Passage name) {
    Passage declaration;
    if (!mathprog_find(mathprog_model_section(original.text), name, &declaration) || mathprog_computes(declaration))
        return false;
    return mathprog_is_indexed(declaration) || !mathprog_mentions(declaration, "default") ||
           gives(model_sample(original.name), name);
}

/* Sample data may hold items of the role that an edited model has dropped, or now computes. Any other such name may be
 * a slip, and is left in for MathProg to report. `overriding` is data that comes before this. */
static bool is_wanted(const Model *model, Passage overriding, Passage name) {
    Passage declaration;
    if (gives(model->settings, name) || mathprog_find(overriding, name, &declaration)) return false;
    if (mathprog_find(mathprog_model_section(model->text), name, &declaration) && !mathprog_computes(declaration))
        return true;
    return !takes_from_role(model_built_in(model->role), name) && !takes_from_role(model_former(model->role), name);
}

/* One of N, K, H, T and D that an export wrote, and that the model no longer takes. */
static bool is_stale_size(const Model *model, Passage statement) {
    Passage name = mathprog_subject(statement);
    return passage_length(name) == 1 && has_sample_mark(statement) &&
           !model_declares(model, (char[]){*name.start, '\0'});
}

/* Copies chosen passages of a text, each on the line where it stood. */
typedef struct {
    const Model *model;
    Passage overriding;
    Buffer *text;
    const char *at;
} DataCopy;

static void copy(DataCopy *copying, Passage passage) {
    bool apart = copying->at < passage.start;
    for (; copying->at < passage.start; copying->at++)
        if (*copying->at == '\n') {
            buffer_append(copying->text, "\n", 1);
            apart = false;
        }
    if (apart) buffer_append(copying->text, " ", 1);
    buffer_append(copying->text, passage.start, (size_t)passage_length(passage));
    copying->at = passage.end;
}

void lp_data_sizes(LpData *data, const Instance *instance) {
    int sizes[SIZE_COUNT] = {instance->side, instance->tube_count, instance->target_count, instance->operation_limit,
                             instance->gram_cost};
    for (int i = 0; i < SIZE_COUNT; i++) {
        if (!model_asks_for(data->model, size_letter(i)) || gives(data->text.bytes, passage_of(size_letter(i))) ||
            !begin(data, "param", size_letter(i)))
            continue;
        buffer_printf(&data->text, " %d %s", sizes[i], SAMPLE_MARK);
        end(data);
    }
}

static Passage next_cell(Passage *rest) {
    Passage cell = token_next_datum(rest);
    return passage_is(cell, ",") ? token_next_datum(rest) : cell;
}

/* How many subscripts one of the role's parameters has. 0 for any other. */
static int subscript_count(Role role, Passage name) {
    Passage rest, token;
    if (!mathprog_find(mathprog_model_section(model_built_in(role).text), name, &rest)) return 0;
    int count = 0;
    while (passage_length(token = token_next(&rest)) && !passage_is(token, "}"))
        count += passage_is(token, count ? "," : "{");
    return count;
}

/* Leaves out the set and the columns that are not wanted. A table that cannot be taken apart goes to MathProg whole,
 * which then says what is wrong with it. */
static void copy_table(DataCopy *copying, Passage statement, MathprogTabbing table) {
    enum { MOST_COLUMNS = 64 };
    bool wanted[MOST_COLUMNS];
    int columns = 0, kept = 0, subscripts = 0;
    for (Passage rest = table.columns, name; passage_length(name = next_cell(&rest)); columns++) {
        if (columns >= MOST_COLUMNS) continue;
        kept += wanted[columns] = is_wanted(copying->model, copying->overriding, token_name(name));
        if (!wanted[columns] && !subscripts) subscripts = subscript_count(copying->model->role, token_name(name));
    }
    Passage set = table.set;
    bool set_wanted =
        passage_length(set) && is_wanted(copying->model, copying->overriding, token_name(next_cell(&set)));
    if (columns && !kept && !set_wanted) return;
    bool whole = !subscripts || !kept || columns > MOST_COLUMNS;
    copy(copying, (Passage){statement.start, set_wanted ? table.set.end : table.set.start});
    if (whole) {
        copy(copying, (Passage){table.set.end, statement.end});
        return;
    }
    Passage rest = table.columns, cell;
    for (int column = 0; column < columns; column++) {
        cell = next_cell(&rest);
        if (wanted[column]) copy(copying, cell);
    }
    copy(copying, (Passage){table.columns.end, table.rows.start});
    for (int i = 0; passage_length(cell = next_cell(&table.rows)); i++) {
        int column = i % (subscripts + columns) - subscripts;
        if (column < 0 || wanted[column] || passage_is(cell, ";")) copy(copying, cell);
    }
}

/* Where a statement lacks its semicolon, the next one starts inside it, and must not be dropped with it. */
static void copy_run_on(DataCopy *copying, Passage statement) {
    Passage token;
    token_next(&statement);
    do token = token_next_datum(&statement);
    while (passage_length(token) && !passage_is(token, "param") && !passage_is(token, "set"));
    if (passage_length(token)) copy(copying, (Passage){token.start, statement.end});
}

static void copy_wanted(const Model *model, Passage statements, Passage overriding, Buffer *text) {
    DataCopy copying = {model, overriding, text, statements.start};
    for (Passage statement; mathprog_next_statement(&statements, &statement);) {
        MathprogTabbing table;
        if (mathprog_tabbing(statement, &table))
            copy_table(&copying, statement, table);
        else if (is_wanted(model, overriding, mathprog_subject(statement)) && !is_stale_size(model, statement))
            copy(&copying, statement);
        if (copying.at <= statement.start) copy_run_on(&copying, statement);
    }
    buffer_append(text, "\n", 1);
}

void lp_data_statements(LpData *data, Passage statements) {
    copy_wanted(data->model, statements, passage_of(NULL), &data->text);
}

void lp_data_fallbacks(LpData *data, Passage statements) {
    copy_wanted(data->model, statements, mathprog_data_section(data->model->text, false), &data->text);
}

bool lp_data_adds_to(const Model *model, Passage statements, Passage others) {
    Buffer rest = {0};
    copy_wanted(model, statements, others, &rest);
    Passage left = passage_of(rest.bytes);
    bool adds = rest.failed || passage_length(token_next(&left));
    buffer_free(&rest);
    return adds;
}

static int next_line(const LpData *data) { return 1 + passage_line_ends(passage_of(data->text.bytes)); }

void lp_data_complete(LpData *data) {
    const Model *model = data->model;
    data->lines.settings = next_line(data);
    if (model->settings) buffer_printf(&data->text, "%s", model->settings);
    Passage own = model->from_file ? mathprog_data_section(model->text, false) : passage_of(NULL);
    if (!passage_length(own)) return;
    data->lines.own = next_line(data);
    data->lines.own_in_file = 1 + passage_line_ends((Passage){model->text, own.start});
    Buffer rest = {0};
    copy_wanted(model, own, passage_of(data->text.bytes), &rest);
    if (!rest.failed) buffer_append(&data->text, rest.bytes, rest.size);
    data->text.failed |= rest.failed;
    buffer_free(&rest);
}
