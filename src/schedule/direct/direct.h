/* The direct scheduler: every tube has a lane of its own, and each target is drawn from the few that its recipe names,
 * with next to no surplus. So it reaches any colour of the hull, whatever the other targets are. See docs/direct.md. */
#ifndef MIXPLAN_SCHEDULE_DIRECT_DIRECT_H
#define MIXPLAN_SCHEDULE_DIRECT_DIRECT_H

#include "schedule/common/builder.h"
#include "schedule/common/job.h"

#define DIRECT_ROLES ROLE_BIT(ROLE_TOTALS)

bool direct_fits(const Instance *instance);
Status direct_schedule(const Job *job, Builder *builder, Error *error);

#endif
