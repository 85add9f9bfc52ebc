/* A quick test of whether some paints can be shared out among the last targets, for the look-ahead's inner loop. */
#ifndef MIXPLAN_SCHEDULE_LANES_SHORTFALL_H
#define MIXPLAN_SCHEDULE_LANES_SHORTFALL_H

#include "lp/roles/window.h"
#include "schedule/lanes/frame.h"

/* Lets each aim take its fair share of every paint, times a factor that is linear in the paint's colour and chosen to
 * mix the aim exactly. If the aims' mean is the paints' mean, those shares use up every paint, so a sharing exists
 * whenever no factor is negative. Returns the grams by which the shares fall below `margin` times the fair ones, or
 * together exceed a paint. */
double sharing_shortfall(const Span *span, const Paints *paints, const Colour *aims, int aim_count, double margin);

#endif
