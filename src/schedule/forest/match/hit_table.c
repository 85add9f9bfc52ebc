#include "schedule/forest/match/hit_table.h"

#include "base/prefetch.h"

enum { HITS_PER_WORD = 2, TIER_BITS = 5 };

/* A bucket names a hit by a word with its index, and below that its tier plus 1. So 0 ends the bucket. */
typedef struct HitLink {
    uint32_t hash, next;
} HitLink;

static int tier_of(uint32_t name) { return (int)(name % (1 << TIER_BITS)) - 1; }

void hit_table_init(HitTable *table, Arena *arena, const BlendHit *hits, int most) {
    BloomFilter largest = filter_for(NULL, most / HITS_PER_WORD);
    *table = (HitTable){.hits = hits,
                        .filter = {ARENA_NEW(arena, uint32_t, filter_size(&largest))},
                        .first = ARENA_NEW(arena, uint32_t, filter_size(&largest)),
                        .links = ARENA_NEW(arena, HitLink, most)};
}

/* Takes the hits of one tier off the end of the run, and puts each at the head of its bucket. */
static void link_tier(const HitTable *table, HitRun *run, int tier) {
    const BlendHit *hits = table->hits;
    BloomFilter filter = table->filter;
    int at = run->next - 1;
    for (int first = run->first; at >= first && hits[at].tier == tier; at--) {
        uint32_t hash = hits[at].hash, *head = &table->first[hash >> filter.drop];
        filter_put(filter, hash);
        table->links[at] = (HitLink){hash, *head};
        *head = (uint32_t)(at << TIER_BITS | (tier + 1));
    }
    run->next = at + 1;
}

void hit_table_fill(HitTable *table, const HitRun *runs, int run_count) {
    HitRun rest[MOST_HIT_RUNS];
    int count = 0;
    for (int r = 0; r < run_count; r++) {
        rest[r] = runs[r];
        count += runs[r].next - runs[r].first;
        fetch_all(table->hits + runs[r].first, (size_t)(runs[r].next - runs[r].first) * sizeof(BlendHit));
    }
    table->filter = filter_for(table->filter.words, count / HITS_PER_WORD);
    memset(table->filter.words, 0, filter_size(&table->filter) * sizeof *table->filter.words);
    memset(table->first, 0, filter_size(&table->filter) * sizeof *table->first);
    for (int tier = 0; tier < 1 << TIER_BITS; tier++)
        for (int r = run_count; r-- > 0;) link_tier(table, &rest[r], tier);
}

/* All buckets are walked side by side, without a branch. Reads that may miss the cache have loops of their own, since a
 * write to a place that depends on one would hold up the next. */
int hit_table_collide(const HitTable *table, const uint32_t *hashes, const uint32_t *keys, int count, int tier,
                      Collision collisions[COLLIDING_KEYS * LONGEST_BUCKET], int64_t *read) {
    Collision walks[COLLIDING_KEYS];
    HitLink links[COLLIDING_KEYS];
    for (int i = 0; i < count; i++) {
        walks[i].key = keys[i];
        links[i].next = table->first[hashes[keys[i]] >> table->filter.drop];
    }
    int found = 0;
    for (int step = 0; step < LONGEST_BUCKET && count; step++) {
        int walking = 0;
        for (int i = 0; i < count; i++) {
            walks[walking] = (Collision){walks[i].key, links[i].next >> TIER_BITS};
            walking += tier_of(links[i].next) >= tier;
        }
        *read += count = walking;
        for (int i = 0; i < count; i++) links[i] = table->links[walks[i].hit];
        for (int i = 0; i < count; i++) {
            collisions[found] = walks[i];
            found += links[i].hash == hashes[walks[i].key];
        }
    }
    return found;
}
