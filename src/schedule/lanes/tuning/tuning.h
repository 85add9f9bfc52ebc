/* The lanes scheduler's tuned numbers, as the fields of one struct. Each is a row of tuning.def. */
#ifndef MIXPLAN_SCHEDULE_LANES_TUNING_TUNING_H
#define MIXPLAN_SCHEDULE_LANES_TUNING_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "schedule/lanes/tuning/tuning.def"
#undef TUNED
} LanesTuning;

extern const TuningTable LANES_TUNING;

#endif
