/* The purchases' tuned numbers, as the fields of one struct. Each is a row of tuning.def. */
#ifndef MIXPLAN_LP_PURCHASES_TUNING_H
#define MIXPLAN_LP_PURCHASES_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "lp/purchases/tuning.def"
#undef TUNED
} PurchasesTuning;

extern const TuningTable PURCHASES_TUNING;

#endif
