#include "bench/results/plan_store.h"

#include "problem/best_file.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

static const char *const ENDINGS[KEPT_KIND_COUNT] = {".txt", ".illegal.txt", ".html"};

size_t plan_store_stem(const char *case_name) {
    const char *dot = strrchr(case_name, '.');
    return dot && dot > case_name && !strcmp(dot, ".txt") ? (size_t)(dot - case_name) : strlen(case_name);
}

static void append_name(Buffer *path, const char *name, size_t length) {
    buffer_append(path, "/", 1);
    for (const char *at = name; at < name + length; at++)
        if (*at == '/' || *at == '%' || (*at == '.' && at == name))
            buffer_printf(path, "%%%02X", (unsigned)*at);
        else
            buffer_append(path, at, 1);
}

static bool set_folder(Buffer *path, KeptRun run) {
    path->size = 0;
    buffer_printf(path, "%s", run.folder);
    append_name(path, run.solver, strlen(run.solver));
    return !path->failed;
}

static bool set_path(Buffer *path, KeptRun run, bool whole_name, KeptKind kind) {
    set_folder(path, run);
    append_name(path, run.case_name, whole_name ? strlen(run.case_name) : plan_store_stem(run.case_name));
    buffer_printf(path, "%s", ENDINGS[kind]);
    return !path->failed;
}

Status plan_store_write(KeptRun run, KeptKind kind, OutputWriter writer, const void *context, Error *error) {
    Buffer path = {0};
    Status status = set_folder(&path, run) ? output_make_folders(path.bytes, error) : FAIL_MEMORY(error);
    if (!status && !set_path(&path, run, run.whole_name, kind)) status = FAIL_MEMORY(error);
    if (!status) status = output_write(path.bytes, writer, context, error);
    buffer_free(&path);
    return status;
}

void plan_store_clear(KeptRun run) {
    Buffer path = {0};
    for (KeptKind kind = 0; kind < KEPT_KIND_COUNT; kind++) {
        if (set_path(&path, run, true, kind)) unlink(path.bytes);
        if (!run.whole_name && set_path(&path, run, false, kind)) unlink(path.bytes);
    }
    buffer_free(&path);
}

void plan_store_make_way(KeptRun run) {
    Buffer from = {0}, to = {0};
    for (KeptKind kind = 0; kind < KEPT_KIND_COUNT; kind++)
        if (set_path(&from, run, false, kind) && set_path(&to, run, true, kind) && access(to.bytes, F_OK))
            rename(from.bytes, to.bytes);
    buffer_free(&from);
    buffer_free(&to);
}

bool plan_store_find(KeptRun *run, KeptKind kind, Buffer *path) {
    run->whole_name = set_path(path, *run, true, kind) && !access(path->bytes, F_OK);
    return run->whole_name || (set_path(path, *run, false, kind) && !access(path->bytes, F_OK));
}

Status plan_store_offer(const char *folder, const char *case_name, const Instance *instance, const mixplan_plan *plan,
                        int64_t score, Error *error) {
    Buffer path = {0};
    buffer_printf(&path, "%s", folder);
    append_name(&path, case_name, plan_store_stem(case_name));
    buffer_printf(&path, ".x%016" PRIx64 "%s", instance_fingerprint(instance), ENDINGS[KEPT_PLAN]);
    Status status = path.failed ? FAIL_MEMORY(error) : best_file_offer(path.bytes, instance, plan, &score, error);
    buffer_free(&path);
    return status;
}
