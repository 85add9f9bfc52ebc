#include "lp/bound/tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT BoundTuning
#define TUNED TUNED_ROW
#include "lp/bound/tuning.def"
};

const TuningTable BOUND_TUNING = {"bound", ROWS, COUNT_OF(ROWS)};
