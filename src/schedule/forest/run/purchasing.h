/* When a run plans its purchases, and what that counts as work. They are planned for the last few hundred targets, and
 * again whenever the number left has halved. A job that comes with its purchases keeps those. */
#ifndef MIXPLAN_SCHEDULE_FOREST_RUN_PURCHASING_H
#define MIXPLAN_SCHEDULE_FOREST_RUN_PURCHASING_H

#include "schedule/forest/run/run.h"

/* Before a step: if it is time, plans the purchases for the beam's best palette, and the others follow. `allowance` is
 * a step's work. */
Status forest_follow_purchases(ForestRun *run, double allowance, Error *error);

/* Improves the forest's planned purchases by swaps, if the model's answer may be overruled. */
void forest_refine_purchases(ForestRun *run, Forest *forest, double allowance);

#endif
