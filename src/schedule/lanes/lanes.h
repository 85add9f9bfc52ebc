/* The scheduler for large T: a few long lanes meter out almost any amount of paint. See docs/lanes.md. */
#ifndef MIXPLAN_SCHEDULE_LANES_LANES_H
#define MIXPLAN_SCHEDULE_LANES_LANES_H

#include "schedule/common/builder.h"
#include "schedule/common/job.h"

#define LANES_ROLES (ROLE_BIT(ROLE_COVER) | ROLE_BIT(ROLE_PURCHASES) | ROLE_BIT(ROLE_WEIGHTS) | ROLE_BIT(ROLE_WINDOW))

/* Whether the palette has room for lanes, T allows their draws, and the tubes have more than one colour. */
bool lanes_fit(const Instance *instance);

/* The instance must fit. When the job is stopped, it returns with two operations left for each target left. */
Status lanes_schedule(const Job *job, Builder *builder, Error *error);

#endif
