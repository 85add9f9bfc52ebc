/* The tuned numbers of the role `book`, as the fields of one struct. Each is a row of tuning.def. */
#ifndef MIXPLAN_LP_BOOK_TUNING_H
#define MIXPLAN_LP_BOOK_TUNING_H

#include "base/tuning.h"

typedef struct {
#define TUNED TUNED_FIELD
#include "lp/book/tuning.def"
#undef TUNED
} BookTuning;

extern const TuningTable BOOK_TUNING;

#endif
