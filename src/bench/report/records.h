/* The contest's best scores, by band of T and D. They come from bench/records.tsv, which states their source. */
#ifndef MIXPLAN_BENCH_REPORT_RECORDS_H
#define MIXPLAN_BENCH_REPORT_RECORDS_H

#include "base/embedded.h"
#include "base/error.h"

enum { MOST_RECORDS = 128 };

/* In the order of the file's columns. */
typedef struct {
    double operations_from, operations_below, cost_from, cost_below, cases, best_contestant, best_with_author;
} Record;

typedef struct {
    Record bands[MOST_RECORDS];
    int count;
} Records;

/* The records, and the files of the HTML page (see make/report.mk). */
extern const EmbeddedFile embedded_report[];

Status records_load(Records *records, Error *error);

/* NULL unless the contest could have drawn these sizes. An N or H that is NAN passes for the contest's. */
const Record *records_find(const Records *records, double side, double tubes, double targets, double operations,
                           double gram_cost);

#endif
