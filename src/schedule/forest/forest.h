/* The forest scheduler, for few operations a target: every well is a tree that can be cut anywhere, and all stock is an
 * ingredient. docs/forest.md explains the method. */
#ifndef MIXPLAN_SCHEDULE_FOREST_FOREST_H
#define MIXPLAN_SCHEDULE_FOREST_FOREST_H

#include "schedule/common/builder.h"
#include "schedule/common/job.h"

#define FOREST_ROLES (ROLE_BIT(ROLE_PURCHASES) | ROLE_BIT(ROLE_WINDOW))

/* Whether the palette has room for wells to be cut and merged. */
bool forest_fits(const Instance *instance);

Status forest_schedule(const Job *job, Builder *builder, Error *error);

#endif
