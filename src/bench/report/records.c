#include "bench/report/records.h"

#include "base/number.h"
#include "problem/instance.h"
#include "text/csv.h"

#include <math.h>

enum { LEAST_GRAM_COST = 10 };

static bool parse_band(const Csv *csv, Record *band) {
    double *const fields[] = {
        &band->operations_from, &band->operations_below, &band->cost_from,       &band->cost_below,
        &band->cases,           &band->best_contestant,  &band->best_with_author};
    for (int i = 0; i < COUNT_OF(fields); i++)
        if (i >= csv->count || !number_parse(csv->cells[i], fields[i])) return false;
    return true;
}

static Status parse(Text *text, Records *records, Error *error) {
    Csv csv;
    if (!csv_open(&csv, text, "T_from", "T_below"))
        return FAIL(error, MIXPLAN_INTERNAL_ERROR, "%s:1: no header", text->name);
    TRY(csv_next(&csv, error));
    for (records->count = 0;; records->count++) {
        TRY(csv_next(&csv, error));
        if (!csv.count) return MIXPLAN_OK;
        if (records->count == MOST_RECORDS || !parse_band(&csv, &records->bands[records->count]))
            return FAIL(error, MIXPLAN_INTERNAL_ERROR, "%s:%ld: not a band's seven numbers", csv.name, csv.line);
    }
}

Status records_load(Records *records, Error *error) {
    const EmbeddedFile *file = embedded_find(embedded_report, "records.tsv");
    Text text;
    TRY(text_decode(file->name, file->text, file->size, &text, error));
    Status status = parse(&text, records, error);
    text_free(&text);
    return status;
}

const Record *records_find(const Records *records, double side, double tubes, double targets, double operations,
                           double gram_cost) {
    if ((!isnan(side) && side != CONTEST_SIDE) || (!isnan(targets) && targets != CONTEST_TARGETS)) return NULL;
    if (tubes < CONTEST_LEAST_TUBES || tubes > CONTEST_MOST_TUBES || gram_cost < LEAST_GRAM_COST) return NULL;
    for (const Record *band = records->bands; band < records->bands + records->count; band++)
        if (operations >= band->operations_from && operations < band->operations_below &&
            gram_cost >= band->cost_from && gram_cost < band->cost_below)
            return band;
    return NULL;
}
