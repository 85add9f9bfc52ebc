/* The lower bound's tuned numbers, as the fields of one struct. Each is a row of tuning.def. */
#ifndef MIXPLAN_LP_BOUND_TUNING_H
#define MIXPLAN_LP_BOUND_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "lp/bound/tuning.def"
#undef TUNED
} BoundTuning;

extern const TuningTable BOUND_TUNING;

#endif
