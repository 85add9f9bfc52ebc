/* One thread's look-ups: parts as they are, with a tube, or with one more link. The last two are never listed, so each
 * costs only a hash and a test of the filter. */
#ifndef MIXPLAN_SCHEDULE_FOREST_PROBE_H
#define MIXPLAN_SCHEDULE_FOREST_PROBE_H

#include "schedule/forest/meeting.h"

typedef enum { ASK_ALONE, ASK_WITH_TUBE, ASK_WITH_LINK, ASKINGS } Asking;

/* Every `stride`-th of `count` blocks, looked up in a table. */
typedef struct {
    const Block *const *blocks;
    int count, stride;
    const CellTable *table;
    Asking asking;
    float slack; /* by which one more link may raise a part's handicap */
} Errand;

enum { PROBE_HASHES = LINK_MODES * WHOLE * BLOCK_PARTS, PROBE_NEIGHBOURS = 96 };

/* A well, and the parts of one block that touch it. */
typedef struct {
    int source;
    uint64_t stems[2];
} Neighbourhood;

typedef struct {
    Meeting meeting;
    Points points;
    const Part *part[SIEVE_POINTS];
    uint8_t slot[SIEVE_POINTS];
    Neighbourhood neighbours[PROBE_NEIGHBOURS];
    int neighbour_count;
    uint8_t neighbour_of[SURVEY_SOURCES]; /* valid if that neighbourhood names the source */
    uint32_t hashes[PROBE_HASHES + SIEVE_LANES], places[PROBE_HASHES + SIEVE_LANES];
    Hit hits[PROBE_HASHES];
} Probe;

/* Between `meeting_begin` and `meeting_finish` on the probe's meeting. */
void probe_run(Probe *probe, const Errand *errand);

#endif
