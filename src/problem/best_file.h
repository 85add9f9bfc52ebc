/* A file that holds the best plan known for an instance. Any number of processes may offer it plans at once. */
#ifndef MIXPLAN_PROBLEM_BEST_FILE_H
#define MIXPLAN_PROBLEM_BEST_FILE_H

#include "problem/judge.h"

/* Reads and judges a plan. A file that is not even text is an illegal plan, and leaves `plan` NULL. */
Status plan_file_judge(const Instance *instance, const char *path, Plan **plan, Verdict *verdict, Error *error);

/* Writes the plan, whose score is `*score`, unless the file has a legal one that is no worse. Then `*score` becomes
 * that one's. */
Status best_file_offer(const char *path, const Instance *instance, const Plan *plan, int64_t *score, Error *error);

#endif
