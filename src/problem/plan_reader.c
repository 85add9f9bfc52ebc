/* Reads a plan as strictly as the contest's judge: whole numbers, with line breaks that carry no meaning. */
#include "problem/instance.h"
#include "problem/plan.h"
#include "text/text.h"

#include <inttypes.h>
#include <stdarg.h>

/* Room for the walls, and for operations that are padded and saved as UTF-16. */
enum { BASE_BYTES = 16 << 20, BYTES_PER_OPERATION = 64 };

typedef struct {
    const Instance *instance;
    Plan *plan;
    const char *at;
    int64_t line, token_line; /* of `at`, and of the last token */
    int64_t operation;        /* the one being read, from 1; 0 among the walls */
} PlanReader;

static bool PRINTF_LIKE(2) fault(PlanReader *reader, const char *format, ...) {
    Error plain;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(plain.message, sizeof plain.message, format, arguments);
    va_end(arguments);
    error_set(&plain, MIXPLAN_BAD_INPUT, "%s", plain.message); /* for its care with control characters */
    Plan *plan = reader->plan;
    snprintf(plan->fault.reason, sizeof plan->fault.reason, "%.*s", (int)sizeof plan->fault.reason - 1, plain.message);
    plan->fault.operation = reader->operation;
    return false;
}

static bool has_token(PlanReader *reader) {
    for (int length; (length = text_space_length(reader->at)); reader->at += length) {
        reader->line += *reader->at == '\n';
        if (length > 1 && !*reader->plan->warning && text_is_zero_width(reader->at))
            snprintf(reader->plan->warning, sizeof reader->plan->warning,
                     "the contest's judge would reject the zero-width character on line %" PRId64 " (delete it)",
                     reader->line);
    }
    return *reader->at;
}

static bool read_number(PlanReader *reader, const char *what, int least, int most, int *value) {
    if (!has_token(reader))
        return fault(reader, "the plan ends %s, where a %s should follow",
                     reader->operation ? "inside an operation" : "among the starting walls", what);
    bool minus = *reader->at == '-' && !reader->operation; /* the contest reads walls as signed, so "-0" is 0 */
    const char *token = reader->at, *digits = token + (*token == '+' || minus);
    reader->token_line = reader->line;
    *value = 0;
    for (reader->at = digits; *reader->at >= '0' && *reader->at <= '9'; reader->at++)
        if (*value <= most) *value = *value * 10 + (*reader->at - '0');
    const char *end = reader->at;
    while (*reader->at && !text_space_length(reader->at)) reader->at++;
    if (end > digits && end == reader->at && *value >= least && *value <= (minus ? 0 : most)) return true;
    return fault(reader, "%s '%.*s' is not a whole number from %d to %d", what,
                 text_excerpt_length(token, (size_t)(reader->at - token)), token, least, most);
}

static bool read_walls(PlanReader *reader, int way, int rows, int columns) {
    int side = reader->instance->side;
    for (int row = 0; row < rows; row++)
        for (int cell = row * side; cell < row * side + columns; cell++) {
            int up = 0;
            if (!read_number(reader, "wall", 0, 1, &up)) return false;
            if (!up) walls_toggle(&reader->plan->walls, cell, cell + grid_step(side, way));
        }
    return true;
}

static bool read_cell(PlanReader *reader, int *cell) {
    int side = reader->instance->side, row = 0, column = 0;
    if (!read_number(reader, "row", 0, side - 1, &row) || !read_number(reader, "column", 0, side - 1, &column))
        return false;
    *cell = row * side + column;
    return true;
}

static bool read_operation(PlanReader *reader) {
    int side = reader->instance->side, kind = 0, cell = 0, other = 0;
    uint32_t line = (uint32_t)reader->line;
    reader->operation++;
    if (!read_number(reader, "operation type", MIXPLAN_ADD, MIXPLAN_TOGGLE, &kind) || !read_cell(reader, &cell))
        return false;
    if (kind == MIXPLAN_ADD && !read_number(reader, "tube", 0, reader->instance->tube_count - 1, &other)) return false;
    if (kind == MIXPLAN_TOGGLE && !read_cell(reader, &other)) return false;
    if (kind == MIXPLAN_TOGGLE && grid_way(side, cell, other) < 0)
        return fault(reader, "cannot toggle: cells (%d, %d) and (%d, %d) are not neighbours", cell / side, cell % side,
                     other / side, other % side);
    plan_append(reader->plan, (Operation){(uint16_t)kind, (uint16_t)cell, (uint16_t)other});
    buffer_append(&reader->plan->lines, &line, sizeof line);
    return true;
}

/* Frees the text. One operation past the limit is kept, for the judge to refuse. */
static Status parse(const Instance *instance, Text *text, Plan **result, Error *error) {
    int side = instance->side;
    Plan *plan = plan_create(&(Walls){.side = side});
    Status status = plan ? MIXPLAN_OK : FAIL_MEMORY(error);
    if (plan) {
        if (text->saved_with)
            snprintf(plan->warning, sizeof plan->warning,
                     "the contest's judge would reject a file saved with %s (save it as plain ASCII)",
                     text->saved_with);
        PlanReader reader = {instance, plan, text->content.bytes, 1, 1, 0};
        bool going = read_walls(&reader, WAY_RIGHT, side, side - 1) && read_walls(&reader, WAY_DOWN, side - 1, side);
        while (going && reader.operation <= instance->operation_limit && has_token(&reader))
            going = read_operation(&reader);
        if (text->truncated && !*reader.at) fault(&reader, "the file is far too long for a plan of T operations");
        plan->fault.line = reader.token_line;
        if (plan->operations.failed || plan->lines.failed) status = FAIL_MEMORY(error);
    }
    text_free(text);
    if (status)
        mixplan_plan_free(plan);
    else
        *result = plan;
    return status;
}

Status mixplan_plan_read(const Instance *instance, const char *path, Plan **plan, Error *error) {
    Text text;
    *plan = NULL;
    TRY(text_read(path, BASE_BYTES + BYTES_PER_OPERATION * (size_t)instance->operation_limit, &text, error));
    return parse(instance, &text, plan, error);
}

Status mixplan_plan_parse(const Instance *instance, const char *name, const void *bytes, size_t size, Plan **plan,
                          Error *error) {
    Text text;
    *plan = NULL;
    TRY(text_decode(name, bytes, size, &text, error));
    return parse(instance, &text, plan, error);
}
