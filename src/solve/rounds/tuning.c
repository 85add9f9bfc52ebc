#include "solve/rounds/tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT RoundsTuning
#define TUNED TUNED_ROW
#include "solve/rounds/tuning.def"
};

const TuningTable ROUNDS_TUNING = {"rounds", ROWS, COUNT_OF(ROWS)};
