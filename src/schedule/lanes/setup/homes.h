/* Which tubes the lanes scheduler uses, and which of them are the lanes' homes. */
#ifndef MIXPLAN_SCHEDULE_LANES_SETUP_HOMES_H
#define MIXPLAN_SCHEDULE_LANES_SETUP_HOMES_H

#include "schedule/lanes/state/setting.h"

/* Fills the setting's span and tubes: one of each colour that tubes_choose gives. The first span.corners of them span
 * it. */
void homes_choose_tubes(const Instance *instance, LaneSetting *setting);

/* Fills the homes from the `cover` model. Needs the setting's tubes, goals and layout. The first span.corners
 * homes span the tubes' colours, even where the model's answer does not. */
Status homes_choose(const Job *job, LaneSetting *setting, Error *error);

#endif
