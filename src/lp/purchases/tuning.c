#include "lp/purchases/tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT PurchasesTuning
#define TUNED TUNED_ROW
#include "lp/purchases/tuning.def"
};

const TuningTable PURCHASES_TUNING = {"purchases", ROWS, COUNT_OF(ROWS)};
