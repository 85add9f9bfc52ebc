/* The batch scheduler's tuned numbers, as the fields of one struct. Each is a row of tuning.def. */
#ifndef MIXPLAN_SCHEDULE_BATCH_TUNING_TUNING_H
#define MIXPLAN_SCHEDULE_BATCH_TUNING_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "schedule/batch/tuning/tuning.def"
#undef TUNED
} BatchTuning;

extern const TuningTable BATCH_TUNING;

#endif
