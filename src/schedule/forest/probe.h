/* One thread's look-ups: of parts or of blends, each as it is and with a tube. Neither tubes nor blends are ever
 * listed, so each look-up costs only a hash and a test of the filter. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PROBE_H
#define MIXPLAN_SCHEDULE_FOREST_PROBE_H

#include "schedule/forest/aligning.h"
#include "schedule/forest/cancelling.h"
#include "schedule/forest/stems.h"

/* The first two ask among parts. The last two ask among blends, both with and without a tube. */
typedef enum { ASK_ALONE, ASK_WITH_TUBE, ASK_AS_BLEND, ASK_WITH_WELL } Asking;

/* Some blocks, to be looked up in a table. */
typedef struct {
    const Block *const *blocks;
    int count;
    const CellTable *table;
    Asking asking;
    float slack; /* by which one more well may raise a part's handicap */
} Errand;

enum { PROBE_SHIFTS = FOREST_TUBES + 1, PROBE_HASHES = PROBE_SHIFTS * SIEVE_POINTS };

typedef struct {
    Points points;
    Meeting meeting;
    const Part *part[SIEVE_POINTS];
    Stems stems;
    Aligning aligning;
    Cancelling cancelling;
    uint32_t tag[SIEVE_POINTS]; /* a point's slot; for a blend, also its part and its well */
    uint32_t hashes[PROBE_HASHES + SIEVE_LANES], places[PROBE_HASHES + SIEVE_LANES];
    Hit hits[PROBE_HASHES];
    bool cold; /* other threads have filled parts of the tables, and this one has not read them yet */
} Probe;

/* Looks the probe's points up with each shift, and returns the number of hits. */
int probe_look_up(Probe *probe, const CellTable *table, const Four *shifts, int count);

/* After `meeting_begin` on the probe's meeting. */
void probe_parts(Probe *probe, const Errand *errand);

#endif
