/* The folder in which a benchmark keeps its plans: FOLDER/SOLVER/CASE.txt, and the like. In both names "/", "%" and a
 * leading "." are spelled as in "%2F", so that no name can leave the folder. A case's own ".txt" is not repeated. */
#ifndef MIXPLAN_BENCH_RESULTS_PLAN_STORE_H
#define MIXPLAN_BENCH_RESULTS_PLAN_STORE_H

#include "base/buffer.h"
#include "base/output.h"
#include "problem/instance.h"

/* CASE.txt, CASE.illegal.txt with all that the solver wrote, and the viewer's CASE.html. */
typedef enum { KEPT_PLAN, KEPT_ILLEGAL_PLAN, KEPT_PAGE, KEPT_KIND_COUNT } KeptKind;

/* Where one run's files go. */
typedef struct {
    const char *folder, *solver, *case_name;
    bool whole_name; /* the case keeps its ".txt", as "7.txt" must beside the seed 7, and as all did in version 0.1.0 */
} KeptRun;

/* The bytes of a case's name without its ".txt". */
size_t plan_store_stem(const char *case_name);

Status plan_store_write(KeptRun run, KeptKind kind, OutputWriter writer, const void *context, Error *error);

/* Removes what an earlier try of this run has left. */
void plan_store_clear(KeptRun run);

/* Gives the files of a case such as "7.txt" its whole name, so that the case "7" does not replace them. */
void plan_store_make_way(KeptRun run);

/* Looks under the whole name first, and sets `run->whole_name` and `path` to what it finds. */
bool plan_store_find(KeptRun *run, KeptKind kind, Buffer *path);

/* Offers a legal plan to a library of best plans, as FOLDER/CASE.FINGERPRINT.txt. The fingerprint keeps apart the
 * instances that have gone by one name. */
Status plan_store_offer(const char *folder, const char *case_name, const Instance *instance, const mixplan_plan *plan,
                        int64_t score, Error *error);

#endif
