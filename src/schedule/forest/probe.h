/* One thread's look-ups: of parts or of blends, each as it is and with a tube. Neither tubes nor blends are ever
 * listed, so each look-up costs only a hash and a test of the filter. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PROBE_H
#define MIXPLAN_SCHEDULE_FOREST_PROBE_H

#include "schedule/forest/calls.h"
#include "schedule/forest/cancelling.h"
#include "schedule/forest/stems.h"

/* The first two ask among parts. The last two ask among blends, both with and without a tube. */
typedef enum { ASK_ALONE, ASK_WITH_TUBE, ASK_AS_BLEND, ASK_WITH_WELL } Asking;

/* Some blocks, to be looked up. */
typedef struct {
    const Block *const *blocks;
    int count;
    Asking asking;
    float slack; /* by which one more well may raise a part's handicap */
} Errand;

enum { PROBE_SHIFTS = FOREST_TUBES + 1, PROBE_HASHES = PROBE_SHIFTS * SIEVE_POINTS };

typedef struct {
    Points points;
    Meeting meeting;
    const Part *part[SIEVE_POINTS];
    Stems stems;
    Cancelling cancelling;
    uint32_t tag[SIEVE_POINTS]; /* a point's slot; for a blend, also its part and its well */
    uint32_t hashes[PROBE_HASHES + SIEVE_LANES], places[PROBE_HASHES + SIEVE_LANES];
    Hit hits[PROBE_HASHES];
    CallTable calls;
    uint32_t *marks; /* filters of the keys that this thread has marked */
    bool ready;      /* it has what it needs of the other threads' work in the stage before */
} Probe;

/* Hashes the probe's points with each shift, counts that as look-ups, and returns their number. */
int probe_hash(Probe *probe, Hasher *hasher, const Four *shifts, int count, float per_cell);

/* After `meeting_begin` on the probe's meeting. */
void probe_parts(Probe *probe, const Errand *errand, const CellTable *table);

#endif
