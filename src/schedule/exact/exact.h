/* Carries out a book of batches exactly as it is written: sizes and places the wells, and reuses them. It takes no
 * search, and no notice of the clock. docs/books.md gives the method. */
#ifndef MIXPLAN_SCHEDULE_EXACT_EXACT_H
#define MIXPLAN_SCHEDULE_EXACT_EXACT_H

#include "problem/book.h"
#include "schedule/common/builder.h"

/* Leaves the whole plan in the builder, or fails and names the row for which it found no room or no operations. */
Status exact_schedule(const Book *book, Builder *builder, Error *error);

#endif
