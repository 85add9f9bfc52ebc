/* What `solve` and `schedule` share: their flags, and handing out a plan. */
#ifndef MIXPLAN_CLI_PLANS_H
#define MIXPLAN_CLI_PLANS_H

#include "cli/task.h"

extern const Flag PLAN_FLAGS[];

/* Plans the task's instance, from the book unless that is NULL. Writes the plan, its own book if that was asked for,
 * and the summary. */
Status plan_and_write(const Task *task, const mixplan_book *book, Error *error);

#endif
