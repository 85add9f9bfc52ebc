/* Settles what holds for the whole run: the tubes, the purchases, the lanes and their homes, and the course. */
#ifndef MIXPLAN_SCHEDULE_LANES_SETUP_SETUP_H
#define MIXPLAN_SCHEDULE_LANES_SETUP_SETUP_H

#include "base/arena.h"
#include "schedule/lanes/state/setting.h"

/* The instance must fit; see lanes_fit. With a handover, the lanes and the purchases are those of its plan, or else the
 * job's leg is declined. */
Status lanes_set_up(const Job *job, Arena *arena, LaneSetting *setting, Error *error);

#endif
