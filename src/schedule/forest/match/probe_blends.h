/* One thread's work on blends: making keys, looking blends up, and colliding the keys with the hits. A blend is trimmed
 * by one more cut, which scales its deviation and keeps its direction. So it is hashed by that direction alone, and
 * stands for all of its thirty or so sizes. One pair of blends is thus worth some hundreds of pairs of parts. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_PROBE_BLENDS_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_PROBE_BLENDS_H

#include "schedule/forest/match/probe.h"

/* A key's place holds its part's, and its well above KEY_PART_BITS. */
enum { KEY_PART_BITS = 20, MOST_KEY_BLOCKS = (1 << KEY_PART_BITS) / (BLOCK_PARTS + 1) };

/* Keys: the blends that are looked for, by minus their directions. Both arrays have `room`, and KERNEL_WIDTH more. */
typedef struct {
    uint32_t *hashes, *places;
    int count, room;
} Keys;

/* Adds a key for each of the range's blends, as far as there is room. The range's blocks must be among the first
 * MOST_KEY_BLOCKS of the list. */
void blends_make_keys(Probe *probe, const BlockRange *range, float per_bin, Keys *keys);

/* What blends are looked up in, and where their hits go. */
typedef struct {
    BloomFilter filter; /* of the keys up to `tier` */
    int tier;
    float per_bin;
    BlendHit *hits;
    HitRun *run;
} HitSink;

/* Looks up the range's blends, until the run is full. Like all here, it comes after `matcher_begin`. */
void blends_look_up(Probe *probe, const BlockRange *range, const HitSink *sink);

/* Pairs keys of one tier with the hits in the probe's table that share their bins. */
void blends_collide(Probe *probe, Keys keys, int tier);

#endif
