#include "schedule/forest/tuning/tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT ForestTuning
#define TUNED TUNED_ROW
#include "schedule/forest/tuning/tuning.def"
};

const TuningTable FOREST_TUNING = {"forest", ROWS, COUNT_OF(ROWS)};
