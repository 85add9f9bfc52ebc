#include "solve/auto_tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT AutoTuning
#define TUNED TUNED_ROW
#include "solve/auto_tuning.def"
};

const TuningTable AUTO_TUNING = {"auto", ROWS, COUNT_OF(ROWS)};
