/* The tables of a comparison. A figure that does not apply is an empty cell. Check `cells.failed`, and free the cells.
 */
#ifndef MIXPLAN_BENCH_COMPARE_TABLES_H
#define MIXPLAN_BENCH_COMPARE_TABLES_H

#include "bench/compare/formulation.h"
#include "bench/report/table.h"

enum { SUMMARY_MEANS = 1, SUMMARY_INTERVALS = 2 };

/* A row for each formulation, with either part or both. */
Table comparison_summary(const Comparison *comparison, unsigned parts);

/* A row for each instance and formulation, under the headings of a results file. */
Table comparison_by_instance(const Comparison *comparison);

/* A row for each problem and formulation. */
Table comparison_by_problem(const Comparison *comparison);

#endif
