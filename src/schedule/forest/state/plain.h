/* Serving a target with no search and no cut: the last resort, and the way that the last gram is gathered. */
#ifndef MIXPLAN_SCHEDULE_FOREST_STATE_PLAIN_H
#define MIXPLAN_SCHEDULE_FOREST_STATE_PLAIN_H

#include "schedule/forest/state/trees.h"

/* Always succeeds, since the ledger holds back the operations that it needs. */
void forest_serve_plainly(Forest *forest);

#endif
