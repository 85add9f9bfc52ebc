/* The forest scheduler's tuned numbers, as the fields of one struct. Each is a row of tuning.def. */
#ifndef MIXPLAN_SCHEDULE_FOREST_TUNING_TUNING_H
#define MIXPLAN_SCHEDULE_FOREST_TUNING_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "schedule/forest/tuning/tuning.def"
#undef TUNED
} ForestTuning;

extern const TuningTable FOREST_TUNING;

#endif
