#include "schedule/lanes/tuning/tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT LanesTuning
#define TUNED TUNED_ROW
#include "schedule/lanes/tuning/tuning.def"
};

const TuningTable LANES_TUNING = {"lanes", ROWS, COUNT_OF(ROWS)};
