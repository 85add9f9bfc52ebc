/* Going on from a plan that is partly made, and leaving one for the next leg. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_TAKEOVER_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_TAKEOVER_H

#include "schedule/common/leg.h"
#include "schedule/forest/run/run.h"

/* In place of `forest_run_start`. Returns false unless the forest could have made those operations itself: all wells
 * are trees throughout, and no paint is spilt or discarded. */
bool forest_take_over(ForestRun *run, const Handover *handover);

/* Fills in all but the plan, for a run that is settled. */
void forest_hand_over(const ForestRun *run, Handover *handover);

/* Has the leg save the beam's best palette. The beam keeps all its palettes, which a pause would lose. */
Status forest_save(ForestRun *run, Leg *leg, Error *error);

#endif
