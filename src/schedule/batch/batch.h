/* The batch scheduler: whole-gram recipes from GLPK, laid on equal wells whose leftovers serve later targets. */
#ifndef MIXPLAN_SCHEDULE_BATCH_BATCH_H
#define MIXPLAN_SCHEDULE_BATCH_BATCH_H

#include "schedule/common/builder.h"
#include "schedule/common/job.h"

#define BATCH_ROLES (ROLE_BIT(ROLE_GRAMS) | ROLE_BIT(ROLE_CLUSTER) | ROLE_BIT(ROLE_HORIZON))

/* Takes any instance, in time linear in the number of targets. */
Status batch_schedule(const Job *job, Builder *builder, Error *error);

#endif
