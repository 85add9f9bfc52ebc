/* Which tubes the lanes scheduler uses, and which of them are the lanes' homes. */
#ifndef MIXPLAN_SCHEDULE_LANES_HOLDING_H
#define MIXPLAN_SCHEDULE_LANES_HOLDING_H

#include "schedule/lanes/supply.h"

/* Fills the supply's span and held tubes: one of each colour, or if those are too many, the ones that the targets need
 * and the most extreme. The first span.corners of them span it. */
void holding_choose_tubes(const Instance *instance, Supply *supply);

/* Fills the homes from the `cover` model. Needs the supply's held tubes, goals and layout. The first span.corners homes
 * span the tubes' colours, even where the model's answer does not. */
Status holding_choose_homes(const Job *job, Supply *supply, Error *error);

#endif
