/* Lets `grams` or `cluster` decide the grams of a move, and keeps the grams that `cluster` promises to coming targets.
 */
#ifndef MIXPLAN_SCHEDULE_BATCH_TOP_UPS_H
#define MIXPLAN_SCHEDULE_BATCH_TOP_UPS_H

#include "lp/roles/grams.h"
#include "schedule/batch/moves/screen.h"
#include "schedule/batch/tuning/tuning.h"
#include "schedule/common/job.h"

/* A gram that is kept in a well for a coming target. */
typedef struct {
    int well;
    double gain; /* points, against serving the target some other way */
} Promise;

typedef struct {
    const Job *job;
    const BatchTuning *tuning;
    const MoveRules *rules;
    bool *promised;    /* for each target */
    Promise *promises; /* likewise */
    WellClaims claims; /* the promises, by well */
    double credit;     /* batches that built-in models may decide now */
    int solved;        /* batches that the models have decided */
} TopUps;

/* False if memory runs out. */
bool top_ups_start(TopUps *top_ups, const Job *job, const BatchTuning *tuning, const MoveRules *rules, Arena *arena);

/* Whether the user has asked for either model's own answers. */
bool top_ups_are_wanted(const Job *job);

/* Sums up the promises to the targets after `due`. Its own is left out: it is free to take that gram, or something
 * better. */
const WellClaims *top_ups_claims(TopUps *top_ups, int due);

/* `batch` comes with the move's own grams, and leaves with the models'. Built-in models are asked for `share` of the
 * batches. */
Status top_ups_decide(TopUps *top_ups, const BatchState *state, const BatchMove *move, double typical_error,
                      double share, TopUpAnswer *batch, Error *error);

/* The points that a target costs however it is served. */
double unavoidable_error(const Instance *instance, int target);

#endif
