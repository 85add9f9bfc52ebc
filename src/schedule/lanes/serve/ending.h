/* Serves the last few targets, which share out what the lanes hold so that nothing is left over. */
#ifndef MIXPLAN_SCHEDULE_LANES_SERVE_ENDING_H
#define MIXPLAN_SCHEDULE_LANES_SERVE_ENDING_H

#include "schedule/lanes/lookahead/lookahead.h"

/* Pours all that is still to buy into the lanes that the look-ahead picks. */
void ending_start(LaneLedger *ledger, const LanePace *pace, Lookahead *lookahead);

/* Serves the next of those targets. */
Status ending_serve(LaneLedger *ledger, const LanePace *pace, Meter *meter, Error *error);

#endif
