#include "bench/run/plan_store.h"

#include "base/buffer.h"
#include "base/output.h"

static void append_name(Buffer *path, const char *name) {
    buffer_append(path, "/", 1);
    for (const char *at = name; *at; at++)
        if (*at == '/' || *at == '%' || (*at == '.' && at == name))
            buffer_printf(path, "%%%02X", (unsigned)*at);
        else
            buffer_append(path, at, 1);
}

static Status write_plan(FILE *stream, const void *plan, Error *error) {
    return mixplan_plan_write(plan, stream, error);
}

Status plan_store(const char *folder, const char *solver, const char *case_name, const mixplan_plan *plan,
                  Error *error) {
    Buffer path = {0};
    buffer_printf(&path, "%s", folder);
    append_name(&path, solver);
    Status status = path.failed ? FAIL_MEMORY(error) : output_make_folders(path.bytes, error);
    append_name(&path, case_name);
    buffer_printf(&path, ".txt");
    if (!status) status = path.failed ? FAIL_MEMORY(error) : output_write(path.bytes, write_plan, plan, error);
    buffer_free(&path);
    return status;
}
