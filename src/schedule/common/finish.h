/* The quick way to complete a plan that a strategy left unfinished. */
#ifndef MIXPLAN_SCHEDULE_COMMON_FINISH_H
#define MIXPLAN_SCHEDULE_COMMON_FINISH_H

#include "schedule/common/builder.h"

/* Serves all remaining targets without a cut, in about a microsecond each. It always succeeds if two operations a
 * target are left. With fewer, it lives off the stock and merges wells to gather it, and may fall short. */
void finish_plainly(Builder *builder);

#endif
