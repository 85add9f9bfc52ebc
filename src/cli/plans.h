/* What `solve`, `schedule` and `improve` share: their flags, and handing out plans. */
#ifndef MIXPLAN_CLI_PLANS_H
#define MIXPLAN_CLI_PLANS_H

#include "cli/task.h"

/* clang-format off */
#define SOLVING_FLAGS \
    {"strategy"}, {"effort"}, {"time-limit"}, {"checkpoint"}, {"threads"}, {"seed"}, {"model"}, {"without"}, {"set"}
/* clang-format on */

/* Those, and the outputs. */
extern const Flag PLAN_FLAGS[];

/* What a plan is made from, besides the instance. */
typedef struct {
    const mixplan_book *book;  /* may be NULL */
    bool improves;             /* the output is replaced only by a better plan */
    const mixplan_plan *given; /* the plan to improve; may be NULL */
} PlanSource;

/* Plans the task's instance. An output that is a plain file gets each better plan as it is found. At the end come the
 * best plan, its own book if that was asked for, and the summary. */
Status plan_and_write(Task *task, PlanSource source, Error *error);

#endif
