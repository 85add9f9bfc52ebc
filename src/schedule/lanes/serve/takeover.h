/* Going on from a plan that is partly made, and leaving one for the next leg. */
#ifndef MIXPLAN_SCHEDULE_LANES_SERVE_TAKEOVER_H
#define MIXPLAN_SCHEDULE_LANES_SERVE_TAKEOVER_H

#include "schedule/common/handover.h"
#include "schedule/lanes/meter/pacing.h"

/* Plays the handover on a ledger that has just started, with the setting that was made for it. Returns false unless
 * that leaves a hub and lanes, and more targets than the ending's. */
bool lanes_take_over(LaneLedger *ledger, const Handover *handover);

/* Gives a pace that has just started what the last leg learnt. */
void lanes_recall_pace(LanePace *pace, const Handover *handover);

/* Fills in all but the plan. */
void lanes_hand_over(const LanePace *pace, Handover *handover);

#endif
