/* The tuned numbers of long runs, as the fields of one struct. Each is a row of tuning.def. */
#ifndef MIXPLAN_SOLVE_ROUNDS_TUNING_H
#define MIXPLAN_SOLVE_ROUNDS_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "solve/rounds/tuning.def"
#undef TUNED
} RoundsTuning;

extern const TuningTable ROUNDS_TUNING;

#endif
