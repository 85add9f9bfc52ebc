/* Blends: sides that end in a merge, and are then trimmed by one more cut. A trim scales a deviation and keeps its
 * direction, so a blend is hashed by that bearing alone, and stands for all of its thirty or so sizes. One pair of
 * blends is thus worth some hundreds of pairs of parts. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BLENDING_H
#define MIXPLAN_SCHEDULE_FOREST_BLENDING_H

#include "schedule/forest/probe.h"

/* Makes a key for each of the errand's blends, as far as `end` allows, and returns the end of them. The errand's blocks
 * must be among the first MOST_KEY_BLOCKS of the list, and it needs no table. */
Key *blending_keys(Probe *probe, const Errand *errand, float per_cell, Key *keys, const Key *end);

/* Looks up the errand's blends, after `meeting_begin` on the probe's meeting. */
void blending_ask(Probe *probe, const Errand *errand);

#endif
