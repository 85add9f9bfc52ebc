/* Blends: sides that end in a merge, and are then trimmed by one more cut. A trim scales a deviation and keeps its
 * direction, so a blend is hashed by that bearing alone, and stands for all of its thirty or so sizes. One pair of
 * blends is thus worth some hundreds of pairs of parts. */
#ifndef MIXPLAN_SCHEDULE_FOREST_BLENDING_H
#define MIXPLAN_SCHEDULE_FOREST_BLENDING_H

#include "schedule/forest/probe.h"

/* A key's place holds its part's, and its well above KEY_PART_BITS. */
enum { KEY_PART_BITS = 20, MOST_KEY_BLOCKS = (1 << KEY_PART_BITS) / (BLOCK_PARTS + 1) };

/* Keys: the blends that are looked for, by minus their bearings. There is room for `room`, and SIEVE_LANES hashes more.
 */
typedef struct {
    uint32_t *hashes, *places;
    int count, room;
} Keys;

/* Adds a key for each of the errand's blends, as far as there is room. The errand's blocks must be among the first
 * MOST_KEY_BLOCKS of the list. */
void blending_keys(Probe *probe, const Errand *errand, float per_cell, Keys *keys);

/* What blends are looked up in, and where their calls go. */
typedef struct {
    Filter filter; /* of the keys up to `tier` */
    int tier;
    float per_cell;
    Call *calls;
    CallRun *run;
} Inquiry;

/* Looks up the errand's blends, until the run is full. Like all here, it comes after `meeting_begin`. */
void blending_ask(Probe *probe, const Errand *errand, const Inquiry *inquiry);

/* Pairs keys of one tier with the calls in the probe's table that share their cells. */
void blending_answer(Probe *probe, Keys keys, int tier);

#endif
