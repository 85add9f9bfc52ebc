#include "schedule/batch/tuning/tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT BatchTuning
#define TUNED TUNED_ROW
#include "schedule/batch/tuning/tuning.def"
};

const TuningTable BATCH_TUNING = {"batch", ROWS, COUNT_OF(ROWS)};
