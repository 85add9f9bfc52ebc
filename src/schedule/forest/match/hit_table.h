/* A hash table of hits: the look-ups of blends that passed the Bloom filter of the keys. They are far fewer than the
 * keys, so it is they that go into a table, and the keys are then streamed past it. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_HIT_TABLE_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_HIT_TABLE_H

#include "base/arena.h"
#include "schedule/forest/match/kernels.h"

typedef struct {
    uint32_t hash;
    uint32_t place; /* of its part */
    float share;    /* of its tube */
    uint16_t well;
    uint8_t add;  /* from `add_code` */
    uint8_t tier; /* the highest whose keys it may meet */
} BlendHit;

/* One task's share of an array of hits, in falling order of tier. Its room ends at `end`. */
typedef struct {
    int first, next, end;
} HitRun;

enum { MOST_HITS = 6000000, MOST_HIT_RUNS = 64 };

/* A bucket of hits for each word of a filter. Each thread makes its own, which is quicker than sharing one. */
typedef struct {
    const BlendHit *hits;
    BloomFilter filter;
    uint32_t *first;
    struct HitLink *links;
} HitTable;

/* For an array of so many hits. A failure shows in the arena. */
void hit_table_init(HitTable *table, Arena *arena, const BlendHit *hits, int most);
void hit_table_fill(HitTable *table, const HitRun *runs, int run_count);

enum { COLLIDING_KEYS = 256, LONGEST_BUCKET = 48 /* more hits in one bin are copies of each other */ };

typedef struct {
    uint32_t key, hit;
} Collision;

/* Finds the hits with the hashes that `keys` name, and with at least this tier; those with the highest, if there are
 * too many. Returns their number, and adds to the count of hits that it `read`. */
int hit_table_collide(const HitTable *table, const uint32_t *hashes, const uint32_t *keys, int count, int tier,
                      Collision collisions[COLLIDING_KEYS * LONGEST_BUCKET], int64_t *read);

#endif
