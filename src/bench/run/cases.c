#include "bench/run/cases.h"

#include "problem/seeds.h"
#include "text/csv.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static Status add(Cases *cases, const char *name, Case item, Error *error) {
    Buffer printable = {0};
    csv_append_printable(&printable, name);
    item.name = printable.failed ? NULL : strdup(printable.bytes);
    buffer_free(&printable);
    if (item.name) buffer_append(&cases->list, &item, sizeof item);
    if (item.name && !cases->list.failed) return MIXPLAN_OK;
    free(item.name);
    return FAIL_MEMORY(error);
}

Status cases_add_seeds(Cases *cases, const char *source, Error *error) {
    Seeds seeds;
    TRY(seeds_from_argument("--seeds", source, &seeds, error));
    Status status = MIXPLAN_OK;
    for (size_t i = 0; !status && i < seeds.count; i++) {
        char name[24];
        snprintf(name, sizeof name, "%" PRIu64, seeds.seeds[i]);
        status = add(cases, name, (Case){.seed = seeds.seeds[i]}, error);
    }
    seeds_free(&seeds);
    return status;
}

static const char *file_name(const char *path) { return strrchr(path, '/') ? strrchr(path, '/') + 1 : path; }

static int by_file_name(const void *a, const void *b) {
    return strcmp(file_name(*(char *const *)a), file_name(*(char *const *)b));
}

static Status check_names(char *const *paths, int count, bool *clash, Error *error) {
    char **sorted = (char **)malloc((size_t)count * sizeof *sorted);
    if (!sorted) return FAIL_MEMORY(error);
    memcpy((void *)sorted, (const void *)paths, (size_t)count * sizeof *sorted);
    qsort((void *)sorted, (size_t)count, sizeof *sorted, by_file_name);
    for (int i = 1; i < count; i++)
        *clash |= !strcmp(file_name(sorted[i - 1]), file_name(sorted[i])) && strcmp(sorted[i - 1], sorted[i]) != 0;
    free((void *)sorted);
    return MIXPLAN_OK;
}

Status cases_add_files(Cases *cases, char *const *paths, int count, Error *error) {
    bool clash = false;
    if (count) TRY(check_names(paths, count, &clash, error));
    for (int i = 0; i < count; i++) {
        struct stat file;
        if (stat(paths[i], &file)) return FAIL_SYSTEM(error, paths[i], "read");
        if (!S_ISREG(file.st_mode))
            return FAIL(error, MIXPLAN_BAD_INPUT, "%s: %s", paths[i],
                        S_ISDIR(file.st_mode) ? "this is a folder (name its files, as in DIR/*.txt)"
                                              : "an instance is read more than once, so it must be a regular file");
        TRY(add(cases, clash ? paths[i] : file_name(paths[i]), (Case){.path = paths[i]}, error));
    }
    return MIXPLAN_OK;
}

/* Colours count to nine decimals, so a seed and the file that `gen` makes of it have the same fingerprint. */
static void take_fingerprint(const Instance *instance, char fingerprint[FINGERPRINT_LENGTH + 1]) {
    snprintf(fingerprint, FINGERPRINT_LENGTH + 1, "x%016" PRIx64, instance_fingerprint(instance));
}

static Status make_instance(const Case *item, const CaseChoice *choice, Instance **instance, Error *error) {
    if (item->path) return mixplan_instance_read(item->path, instance, error);
    return generator_make(item->seed, &choice->variation, instance, error);
}

Status case_load(const Case *item, const CaseChoice *choice, Instance **instance, Error *error) {
    TRY(make_instance(item, choice, instance, error));
    char fingerprint[FINGERPRINT_LENGTH + 1];
    take_fingerprint(*instance, fingerprint);
    if (!strcmp(fingerprint, item->fingerprint)) return MIXPLAN_OK;
    mixplan_instance_free(*instance);
    *instance = NULL;
    return FAIL(error, MIXPLAN_BAD_INPUT, "%s: the file changed during the benchmark", item->name);
}

static void drop(Case *item) {
    free(item->name);
    item->name = NULL;
}

static int by_name(const void *a, const void *b) {
    const Case *first = *(Case *const *)a, *second = *(Case *const *)b;
    int difference = strcmp(first->name, second->name);
    return difference ? difference : (first > second) - (first < second);
}

static Status drop_repeats(Cases *cases, Error *error) {
    size_t count = cases_count(cases);
    Case **sorted = (Case **)calloc(count + 1, sizeof(Case *));
    if (!sorted) return FAIL_MEMORY(error);
    for (size_t i = 0; i < count; i++) sorted[i] = cases_at(cases, i);
    qsort((void *)sorted, count, sizeof(Case *), by_name);
    Status status = MIXPLAN_OK;
    for (size_t i = 1, first = 0; !status && i < count; i++) {
        if (strcmp(sorted[first]->name, sorted[i]->name) != 0)
            first = i;
        else if (!sorted[first]->path != !sorted[i]->path)
            status = FAIL(error, MIXPLAN_BAD_INPUT, "%s: a seed and a file have this name (rename the file)",
                          sorted[i]->name);
        else
            drop(sorted[i]);
    }
    free((void *)sorted);
    return status;
}

static Status examine(Case *item, const CaseChoice *choice, Error *error) {
    Instance *instance;
    TRY(make_instance(item, choice, &instance, error));
    take_fingerprint(instance, item->fingerprint);
    if (instance->operation_limit < choice->least_operations || instance->operation_limit > choice->most_operations)
        drop(item);
    mixplan_instance_free(instance);
    return MIXPLAN_OK;
}

Status cases_settle(Cases *cases, Error *error) {
    TRY(drop_repeats(cases, error));
    const CaseChoice *choice = &cases->choice;
    for (size_t i = 0, place = 0; i < cases_count(cases); i++) {
        Case *item = cases_at(cases, i);
        if (item->name && place++ % (size_t)choice->shard_count != (size_t)choice->shard) drop(item);
        if (item->name) TRY(examine(item, choice, error));
    }
    size_t kept = 0;
    for (size_t i = 0; i < cases_count(cases); i++)
        if (cases_at(cases, i)->name) *cases_at(cases, kept++) = *cases_at(cases, i);
    cases->list.size = kept * sizeof(Case);
    return MIXPLAN_OK;
}

void cases_free(Cases *cases) {
    for (size_t i = 0; i < cases_count(cases); i++) free(cases_at(cases, i)->name);
    buffer_free(&cases->list);
}
