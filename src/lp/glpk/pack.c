#include "lp/glpk/pack.h"

#include <string.h>

typedef struct {
    int rows, columns, direction;
    double constant;
} PackedHeader;

/* A row or a column. Its name follows it, and then a row's indices and values. */
typedef struct {
    int type, kind, nonzeros;
    double low, high, cost;
} PackedLine;

static void put_name(Buffer *bytes, const char *name) {
    if (!name) name = "";
    buffer_append(bytes, name, strlen(name) + 1);
}

void problem_pack(glp_prob *problem, Buffer *bytes) {
    PackedHeader header = {glp_get_num_rows(problem), glp_get_num_cols(problem), glp_get_obj_dir(problem),
                           glp_get_obj_coef(problem, 0)};
    buffer_append(bytes, &header, sizeof header);
    put_name(bytes, glp_get_obj_name(problem));
    for (int j = 1; j <= header.columns; j++) {
        PackedLine line = {glp_get_col_type(problem, j), glp_get_col_kind(problem, j), 0,
                           glp_get_col_lb(problem, j),   glp_get_col_ub(problem, j),   glp_get_obj_coef(problem, j)};
        buffer_append(bytes, &line, sizeof line);
        put_name(bytes, glp_get_col_name(problem, j));
    }
    int *indices = glp_alloc(header.columns + 1, sizeof *indices);
    double *values = glp_alloc(header.columns + 1, sizeof *values);
    for (int i = 1; i <= header.rows; i++) {
        PackedLine line = {glp_get_row_type(problem, i), 0, glp_get_mat_row(problem, i, indices, values),
                           glp_get_row_lb(problem, i), glp_get_row_ub(problem, i)};
        buffer_append(bytes, &line, sizeof line);
        put_name(bytes, glp_get_row_name(problem, i));
        buffer_append(bytes, indices + 1, (size_t)line.nonzeros * sizeof *indices);
        buffer_append(bytes, values + 1, (size_t)line.nonzeros * sizeof *values);
    }
    glp_free(indices);
    glp_free(values);
}

static void take(const char **cursor, void *into, size_t size) {
    memcpy(into, *cursor, size);
    *cursor += size;
}

static const char *take_name(const char **cursor) {
    const char *name = *cursor;
    *cursor += strlen(name) + 1;
    return name;
}

glp_prob *problem_unpack(const char *bytes) {
    const char *cursor = bytes;
    PackedHeader header;
    PackedLine line;
    take(&cursor, &header, sizeof header);
    glp_prob *problem = glp_create_prob();
    glp_set_obj_name(problem, take_name(&cursor));
    glp_set_obj_dir(problem, header.direction);
    glp_set_obj_coef(problem, 0, header.constant);
    if (header.rows) glp_add_rows(problem, header.rows);
    if (header.columns) glp_add_cols(problem, header.columns);
    for (int j = 1; j <= header.columns; j++) {
        take(&cursor, &line, sizeof line);
        glp_set_col_name(problem, j, take_name(&cursor));
        glp_set_col_kind(problem, j, line.kind);
        glp_set_col_bnds(problem, j, line.type, line.low, line.high);
        glp_set_obj_coef(problem, j, line.cost);
    }
    int *indices = glp_alloc(header.columns + 1, sizeof *indices);
    double *values = glp_alloc(header.columns + 1, sizeof *values);
    for (int i = 1; i <= header.rows; i++) {
        take(&cursor, &line, sizeof line);
        glp_set_row_name(problem, i, take_name(&cursor));
        glp_set_row_bnds(problem, i, line.type, line.low, line.high);
        take(&cursor, indices + 1, (size_t)line.nonzeros * sizeof *indices);
        take(&cursor, values + 1, (size_t)line.nonzeros * sizeof *values);
        glp_set_mat_row(problem, i, line.nonzeros, indices, values);
    }
    glp_free(indices);
    glp_free(values);
    glp_sort_matrix(problem);
    glp_create_index(problem);
    return problem;
}

/* GLPK takes a solution only from a file. So this is a letter for the kind, that file's text, and the problem. */
void answer_pack(glp_prob *problem, bool integer, Buffer *bytes) {
    MemoryFile file = memory_file_open();
    buffer_append(bytes, integer ? "i" : "r", 1);
    bytes->failed |= file.descriptor < 0 || (integer ? glp_write_mip : glp_write_sol)(problem, file.path) ||
                     !memory_file_read(&file, bytes);
    memory_file_close(&file);
    buffer_append(bytes, "", 1);
    problem_pack(problem, bytes);
}

glp_prob *answer_unpack(const char *bytes, bool *integer) {
    *integer = *bytes++ == 'i';
    const char *solution = take_name(&bytes);
    glp_prob *problem = problem_unpack(bytes);
    MemoryFile file = memory_file_open();
    bool read = file.descriptor >= 0 && dprintf(file.descriptor, "%s", solution) >= 0 &&
                !(*integer ? glp_read_mip : glp_read_sol)(problem, file.path);
    memory_file_close(&file);
    if (!read) glp_delete_prob(problem);
    return read ? problem : NULL;
}
