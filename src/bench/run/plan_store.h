/* The folder in which a benchmark keeps its plans. */
#ifndef MIXPLAN_BENCH_RUN_PLAN_STORE_H
#define MIXPLAN_BENCH_RUN_PLAN_STORE_H

#include "base/error.h"

/* Writes FOLDER/SOLVER/CASE.txt. In both names "/", "%" and a leading "." are spelled as in "%2F", so that no name can
 * leave the folder or stand for another. */
Status plan_store(const char *folder, const char *solver, const char *case_name, const mixplan_plan *plan,
                  Error *error);

#endif
