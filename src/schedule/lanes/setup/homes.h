/* Which tubes the lanes scheduler uses, and which of them are the lanes' homes. */
#ifndef MIXPLAN_SCHEDULE_LANES_SETUP_HOMES_H
#define MIXPLAN_SCHEDULE_LANES_SETUP_HOMES_H

#include "schedule/lanes/state/setting.h"

/* Fills the setting's span and held tubes: one of each colour, or if those are too many, the ones that the targets need
 * and the most extreme. The first span.corners of them span it. */
void homes_choose_tubes(const Instance *instance, LaneSetting *setting);

/* Fills the homes from the `cover` model. Needs the setting's held tubes, goals and layout. The first span.corners
 * homes span the tubes' colours, even where the model's answer does not. */
Status homes_choose(const Job *job, LaneSetting *setting, Error *error);

#endif
