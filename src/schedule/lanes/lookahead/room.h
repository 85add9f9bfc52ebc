/* Quick tests of how much room some paints leave for coming targets: to be shared out among them, or to take in
 * surplus. */
#ifndef MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_ROOM_H
#define MIXPLAN_SCHEDULE_LANES_LOOKAHEAD_ROOM_H

#include "lp/roles/window.h"
#include "schedule/lanes/state/frame.h"

/* Lets each aim take its fair share of every paint, times a factor that is linear in the paint's colour and chosen to
 * mix the aim exactly. If the aims' mean is the paints' mean, those shares use up every paint, so a sharing exists
 * whenever no factor is negative. Returns the grams by which the shares fall below `margin` times the fair ones, or
 * together exceed a paint. */
double room_shortfall(const Span *span, const Paints *paints, const Colour *aims, int aim_count, double margin);

/* About how much paint of colour `other` every aim could take in, as a share of its gram, and still be mixed from these
 * colours. From 0.001 to 0.5. */
double room_for_colour(const Colour *colours, int count, const Colour *aims, int aim_count, Colour other);

#endif
