/* The direct scheduler's tuned numbers, as the fields of one struct. Each is a row of tuning.def. */
#ifndef MIXPLAN_SCHEDULE_DIRECT_TUNING_H
#define MIXPLAN_SCHEDULE_DIRECT_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "schedule/direct/tuning.def"
#undef TUNED
} DirectTuning;

extern const TuningTable DIRECT_TUNING;

#endif
