#include "lp/book/tuning.h"

#include "base/error.h"

static const TunedNumber ROWS[] = {
#define TUNED_STRUCT BookTuning
#define TUNED TUNED_ROW
#include "lp/book/tuning.def"
};

const TuningTable BOOK_TUNING = {"book", ROWS, COUNT_OF(ROWS)};
