/* The addresses by which a report's page reaches the plans that a benchmark kept. */
#ifndef MIXPLAN_BENCH_REPORT_LINKS_H
#define MIXPLAN_BENCH_REPORT_LINKS_H

#include "bench/results/plan_store.h"
#include "bench/results/results.h"

/* Sets `address` to the way from a page to the folder of plans. It is relative, so that both can move together. A NULL
 * page is in the current folder. */
Status link_to_folder(const char *page, const char *folder, Buffer *address, Error *error);

/* Finds the plan that a row tells of, legal or not, and sets `path` and `kept`. */
bool link_find_plan(const char *folder, const Row *row, KeptRun *kept, Buffer *path);

/* Sets `address` to the way on from the folder to the row's viewer page, or else to its plan, or else to "". */
void link_to_run(const char *folder, const Row *row, Buffer *address);

#endif
