#include "schedule/direct/tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT DirectTuning
#define TUNED TUNED_ROW
#include "schedule/direct/tuning.def"
};

const TuningTable DIRECT_TUNING = {"direct", ROWS, COUNT_OF(ROWS)};
