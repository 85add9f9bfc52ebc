/* The tuned numbers by which `auto` picks a scheduler, as the fields of one struct. Each is a row of auto_tuning.def.
 */
#ifndef MIXPLAN_SOLVE_AUTO_TUNING_H
#define MIXPLAN_SOLVE_AUTO_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "solve/auto_tuning.def"
#undef TUNED
} AutoTuning;

extern const TuningTable AUTO_TUNING;

#endif
