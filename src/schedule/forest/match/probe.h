/* A probe is one thread's means of looking things up, in batches for the kernels. This module looks up parts, each as
 * it is and with each tube; probe_blends.h does the same for blends. Those combinations are never listed, so a look-up
 * costs only a hash and a test of the filter. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_PROBE_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_PROBE_H

#include "schedule/forest/candidates/blend_groups.h"
#include "schedule/forest/match/hit_table.h"
#include "schedule/forest/match/match_parts.h"

/* The first two look among parts. The last two look among blends, both with and without a tube. */
typedef enum { PART_ALONE, PART_WITH_TUBE, BLEND_AS_IT_IS, BLEND_WITH_WELL } LookUpKind;

/* Some blocks, to be looked up. */
typedef struct {
    const PartBlock *const *blocks;
    int count;
    LookUpKind kind;
    float slack; /* levels that one more well may add to a part, besides its merge */
} BlockRange;

enum { PROBE_SHIFTS = TUBES_IN_USE + 1, PROBE_HASHES = PROBE_SHIFTS * KERNEL_POINTS };

typedef struct {
    Points points;
    Matcher matcher;
    const Part *part[KERNEL_POINTS];
    BlendGroups groups;
    PendingPairs pending;
    uint32_t tag[KERNEL_POINTS]; /* a point's slot; for a blend, also its part and its well */
    uint32_t hashes[PROBE_HASHES + KERNEL_WIDTH], places[PROBE_HASHES + KERNEL_WIDTH];
    PartHit part_hits[PROBE_HASHES];
    HitTable hit_table;
    uint32_t *marks; /* filters of the keys that this thread has marked */
    bool ready;      /* it has what it needs of the other threads' work in the stage before */
} Probe;

/* Hashes the probe's points with each shift, counts that as look-ups, and returns their number. */
int probe_hash(Probe *probe, Hasher *hasher, const Vec4 *shifts, int count, float per_bin);

/* After `matcher_begin` on the probe's matcher. */
void probe_parts(Probe *probe, const BlockRange *range, const PartGrid *grid);

#endif
