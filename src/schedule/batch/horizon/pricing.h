/* The pricing step of column generation: a beam search for histories whose reduced cost is below 0. */
#ifndef MIXPLAN_SCHEDULE_BATCH_HORIZON_PRICING_H
#define MIXPLAN_SCHEDULE_BATCH_HORIZON_PRICING_H

#include "schedule/batch/horizon/boxes.h"
#include "schedule/batch/horizon/history.h"
#include "schedule/batch/tuning/tuning.h"

enum { MOST_LABELS = 64, COST_LEVELS = 16 };

/* A history in the beam, as its last service and the label that it extends. */
typedef struct HistoryLabel {
    const struct HistoryLabel *parent; /* NULL for a first service */
    Service service;
    double rank; /* its reduced cost, with no credit for a parent below 0: one good start would crowd out all others */
} HistoryLabel;

/* The best histories that end at one target, best first. */
typedef struct {
    int count;
    double bar; /* the rank to get below */
    HistoryLabel of[MOST_LABELS];
} LabelList;

/* The caller sets the first group. */
typedef struct {
    const BatchTuning *tuning;
    const MoveRules *rules;
    const BatchState *now;
    const HorizonDuals *duals;
    int target_count;
    int width, depth;              /* labels for each target, and services in a history */
    double first_work, later_work; /* that one table of additions may take, in a first service and in a later one */
    double scale;                  /* points: the typical error */
    double work; /* rises by one for each colour that is tried, and by as much for other steps as they take */

    BatchState state;         /* after the history that is being extended */
    Boxes boxes[COST_LEVELS]; /* the more a move costs besides its error, the nearer to a target it must come */
    LabelList labels[HORIZON_TARGETS];
} Pricing;

/* Fills `labels`. */
void pricing_search(Pricing *pricing);

History label_history(const HistoryLabel *label);

#endif
