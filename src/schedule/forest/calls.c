#include "schedule/forest/calls.h"

#include "base/prefetch.h"

enum { CALLS_PER_WORD = 2, TIER_BITS = 5 };

/* A chain names a call by a word with its index, and below that its tier plus 1. So 0 ends the chain. */
typedef struct CallLink {
    uint32_t hash, next;
} CallLink;

static int tier_of(uint32_t name) { return (int)(name % (1 << TIER_BITS)) - 1; }

void call_table_init(CallTable *table, Arena *arena, const Call *calls, int most) {
    Filter largest = filter_for(NULL, most / CALLS_PER_WORD);
    *table = (CallTable){.calls = calls,
                         .filter = {ARENA_NEW(arena, uint32_t, filter_size(&largest))},
                         .first = ARENA_NEW(arena, uint32_t, filter_size(&largest)),
                         .links = ARENA_NEW(arena, CallLink, most)};
}

/* Takes the calls of one tier off the end of the run, and puts each at the head of its chain. */
static void link_tier(const CallTable *table, CallRun *run, int tier) {
    const Call *calls = table->calls;
    Filter filter = table->filter;
    int at = run->next - 1;
    for (int first = run->first; at >= first && calls[at].tier == tier; at--) {
        uint32_t hash = calls[at].hash, *head = &table->first[hash >> filter.drop];
        filter_put(filter, hash);
        table->links[at] = (CallLink){hash, *head};
        *head = (uint32_t)(at << TIER_BITS | (tier + 1));
    }
    run->next = at + 1;
}

void call_table_fill(CallTable *table, const CallRun *runs, int run_count) {
    CallRun rest[MOST_CALL_RUNS];
    int count = 0;
    for (int r = 0; r < run_count; r++) {
        rest[r] = runs[r];
        count += runs[r].next - runs[r].first;
        prefetch_all(table->calls + runs[r].first, (size_t)(runs[r].next - runs[r].first) * sizeof(Call));
    }
    table->filter = filter_for(table->filter.words, count / CALLS_PER_WORD);
    memset(table->filter.words, 0, filter_size(&table->filter) * sizeof *table->filter.words);
    memset(table->first, 0, filter_size(&table->filter) * sizeof *table->first);
    for (int tier = 0; tier < 1 << TIER_BITS; tier++)
        for (int r = run_count; r-- > 0;) link_tier(table, &rest[r], tier);
}

/* All chains are walked side by side, without a branch. Reads that may miss the cache have loops of their own, since a
 * write to a place that depends on one would hold up the next. */
int call_table_answer(const CallTable *table, const uint32_t *hashes, const uint32_t *keys, int count, int tier,
                      Answer answers[ANSWERING_KEYS * LONGEST_CHAIN], int64_t *read) {
    Answer walks[ANSWERING_KEYS];
    CallLink links[ANSWERING_KEYS];
    for (int i = 0; i < count; i++) {
        walks[i].key = keys[i];
        links[i].next = table->first[hashes[keys[i]] >> table->filter.drop];
    }
    int found = 0;
    for (int step = 0; step < LONGEST_CHAIN && count; step++) {
        int walking = 0;
        for (int i = 0; i < count; i++) {
            walks[walking] = (Answer){walks[i].key, links[i].next >> TIER_BITS};
            walking += tier_of(links[i].next) >= tier;
        }
        *read += count = walking;
        for (int i = 0; i < count; i++) links[i] = table->links[walks[i].call];
        for (int i = 0; i < count; i++) {
            answers[found] = walks[i];
            found += links[i].hash == hashes[walks[i].key];
        }
    }
    return found;
}
