#include "cli/case_pages.h"

#include "base/number.h"
#include "bench/report/links.h"
#include "bench/run/cases.h"
#include "view/viewer.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { NAME_BYTES = 32 };

/* The solver's plan and the baseline's. */
typedef struct {
    Instance *instance;
    Buffer paths[2];
    Plan *plans[2];
    Verdict *verdicts[2];
    int count;
} PageSources;

static int size_of(const Row *row, Column column) {
    return row->number[column] <= INT_MAX ? (int)row->number[column] : MIXPLAN_DRAWN;
}

/* The value of one of the row's options, as in "targets=photo"; empty if it has none. */
static void read_option(const Row *row, const char *name, char value[NAME_BYTES]) {
    const char *found = strstr(row->text[COLUMN_OPTIONS], name);
    if (!found || sscanf(found + strlen(name), "%31s", value) != 1) *value = '\0';
}

/* A wrong guess does no harm, since the instance must have the row's fingerprint. */
static Variation variation_of(const Row *row) {
    Variation variation = {{size_of(row, COLUMN_N), size_of(row, COLUMN_K), size_of(row, COLUMN_H),
                            size_of(row, COLUMN_T), size_of(row, COLUMN_D)}};
    char name[NAME_BYTES];
    read_option(row, "paints=", name);
    studio_find_paints(name, &variation.paints, NULL);
    read_option(row, "targets=", name);
    studio_find_picture(name, &variation.picture, NULL);
    return variation;
}

static Status load_instance(const Row *row, const char *folder, Instance **instance, Error *error) {
    const char *name = row->text[COLUMN_CASE];
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", *name == '/' ? "" : folder, name + (*name == '/'));
    CaseChoice sizes = {variation_of(row)};
    Case item = {path};
    snprintf(item.fingerprint, sizeof item.fingerprint, "%s", row->text[COLUMN_FINGERPRINT]);
    if (number_parse_whole(name, &item.seed) && !case_load(&item, &sizes, instance, NULL)) return MIXPLAN_OK;
    item.path = path;
    Status status = case_load(&item, &sizes, instance, error);
    if (!status || status == MIXPLAN_NO_MEMORY) return status;
    return FAIL(error, status, "%s is missing or is another instance (give its folder with --instances)", path);
}

/* The baseline may know the instance by another name, such as its seed. */
static Status load_sources(PageSources *sources, const Run *run, const char *instances, Error *error) {
    const Row *baseline = run->facts->baseline;
    Status status = load_instance(run->row, instances, &sources->instance, error);
    if (status && (!baseline || load_instance(baseline, instances, &sources->instance, NULL))) return status;
    for (int i = 0; i < sources->count; i++) {
        TRY(mixplan_plan_read(sources->instance, sources->paths[i].bytes, &sources->plans[i], error));
        TRY(mixplan_judge(sources->instance, sources->plans[i], &sources->verdicts[i], error));
    }
    return MIXPLAN_OK;
}

static Status write_view(FILE *stream, const void *view, Error *error) { return viewer_write(view, stream, error); }

static Status write_page(PageSources *sources, const Run *run, KeptRun kept, const char *instances, Error *error) {
    const Row *baseline = run->facts->baseline;
    bool compared =
        baseline && baseline != run->row && link_find_plan(kept.folder, baseline, &(KeptRun){0}, &sources->paths[1]);
    sources->count = compared ? 2 : 1;
    Status status = load_sources(sources, run, instances, error);
    if (status == MIXPLAN_NO_MEMORY) return status;
    if (status) {
        fprintf(stderr, "No page is made: %s\n", error->message);
        return MIXPLAN_OK;
    }
    View view = {.instance_name = kept.case_name, .instance = sources->instance, .plan_count = sources->count};
    view.plans[0] = (ViewedPlan){kept.solver, sources->plans[0], sources->verdicts[0]};
    if (compared) view.plans[1] = (ViewedPlan){baseline->text[COLUMN_SOLVER], sources->plans[1], sources->verdicts[1]};
    return plan_store_write(kept, KEPT_PAGE, write_view, &view, error);
}

static void free_sources(PageSources *sources) {
    for (int i = 0; i < COUNT_OF(sources->plans); i++) {
        mixplan_verdict_free(sources->verdicts[i]);
        mixplan_plan_free(sources->plans[i]);
        buffer_free(&sources->paths[i]);
    }
    mixplan_instance_free(sources->instance);
}

Status case_pages_write(const Summary *summary, const char *plans, const char *instances, int count, Error *error) {
    Status status = MIXPLAN_OK;
    for (const Run *run = summary->ranked; !status && count && run < summary->ranked + summary->run_count; run++) {
        PageSources sources = {0};
        KeptRun kept;
        if (link_find_plan(plans, run->row, &kept, &sources.paths[0])) {
            status = write_page(&sources, run, kept, instances, error);
            count--;
        }
        free_sources(&sources);
    }
    return status;
}
