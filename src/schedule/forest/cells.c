#include "schedule/forest/cells.h"

#include "base/maths.h"
#include "base/prefetch.h"

enum {
    LEAST_WORD_BITS = 6,
    ENTRIES_PER_WORD = 3,
    PREFETCH_AHEAD = 24,
    ENTRIES_READ_PAST = 8,
    MOST_WARMED = 4 << 20 /* bytes */
};

void table_room_init(TableRoom *room, Arena *arena, int most_parts, int most_keys, int workers) {
    size_t most = (size_t)max_int(most_parts, most_keys), words = 2 * most + (TIERS + 1) * (2 << LEAST_WORD_BITS);
    *room = (TableRoom){.entries = ARENA_NEW(arena, Part, 2 * (size_t)most_parts + ENTRIES_READ_PAST),
                        .words = ARENA_NEW(arena, uint32_t, words),
                        .buckets = ARENA_NEW(arena, Bucket, words),
                        .keys = ARENA_NEW(arena, Key, 2 * (size_t)most_keys),
                        .scratch = ARENA_NEW(arena, Key, (size_t)workers * (most + 1)),
                        .scratch_size = most + 1};
}

void table_room_clear(TableRoom *room) { room->entries_used = room->words_used = 0; }

static void prepare_buckets(CellTable *table, TableRoom *room, double pitch) {
    int bits = LEAST_WORD_BITS;
    while (ENTRIES_PER_WORD << bits < table->count) bits++;
    size_t words = (size_t)1 << bits;
    table->filter = (Filter){room->words + room->words_used, 32 - bits};
    table->buckets = room->buckets + room->words_used;
    table->buckets[words].start = (uint32_t)table->count;
    table->per_cell = (float)(1 / pitch);
    table->squared_pitch = (float)(pitch * pitch);
    room->entries_used += (size_t)table->count;
    room->words_used += words + 16;
}

void table_prepare(CellTable *table, TableRoom *room, const Block *const *blocks, int block_count, int count,
                   double pitch) {
    *table = (CellTable){
        .entries = room->entries + room->entries_used, .count = count, .blocks = blocks, .block_count = block_count};
    prepare_buckets(table, room, pitch);
}

void table_prepare_keys(CellTable *table, TableRoom *room, const Block *const *blocks, const KeyRun *runs,
                        int run_count, double pitch) {
    *table =
        (CellTable){.keys = room->keys + room->entries_used, .blocks = blocks, .runs = runs, .run_count = run_count};
    for (int i = 0; i < run_count; i++) table->count += runs[i].count;
    prepare_buckets(table, room, pitch);
}

/* The keys whose words run from `first` for `width`, and how many keys lie before them. */
typedef struct {
    Key *keys;
    uint32_t first, width, count, before;
} Slice;

static inline void offer_key(Slice *slice, Key key, int drop) {
    slice->keys[slice->count] = key;
    slice->count += (key.hash >> drop) - slice->first < slice->width;
    slice->before += key.hash >> drop < slice->first;
}

static Slice collect_slice(const CellTable *table, Slice slice) {
    int drop = table->filter.drop;
    float per_cell = table->per_cell;
    for (int b = 0; b < table->block_count; b++) {
        const Block *block = table->blocks[b], *next = table->blocks[b + (b + 1 < table->block_count)];
        for (int i = 0, size = block->count; i < size; i++) {
            __builtin_prefetch(&next->part[i]);
            offer_key(&slice,
                      (Key){sieve_place(block->part[i].portion, -per_cell), (uint32_t)(b * (BLOCK_PARTS + 1) + i)},
                      drop);
        }
    }
    for (const KeyRun *run = table->runs; run && run < table->runs + table->run_count; run++)
        for (int i = 0, size = run->count; i < size; i++) offer_key(&slice, run->keys[i], drop);
    return slice;
}

static uint32_t check_bits(uint32_t hash) { return sieve_bits(hash * 0x2545F491u >> 17); }

static void count_keys(CellTable *table, KeyRun run) {
    uint32_t *filter = table->filter.words;
    Bucket *buckets = table->buckets;
    int drop = table->filter.drop;
    for (const Key *key = run.keys; key < run.keys + run.count; key++) {
        uint32_t hash = key->hash;
        filter[hash >> drop] |= sieve_bits(hash);
        buckets[hash >> drop].check |= check_bits(hash);
        buckets[hash >> drop].start++;
    }
}

/* Buckets fill from their ends, so this goes backward. */
static void place_keys(CellTable *table, KeyRun run) {
    Bucket *buckets = table->buckets;
    int drop = table->filter.drop;
    for (int i = run.count; table->keys && i-- > 0;) {
        if (i >= PREFETCH_AHEAD)
            prefetch_for_writing(&table->keys[buckets[run.keys[i - PREFETCH_AHEAD].hash >> drop].start - 1]);
        table->keys[--buckets[run.keys[i].hash >> drop].start] = run.keys[i];
    }
    for (int i = run.count; table->entries && i-- > 0;) {
        if (i >= PREFETCH_AHEAD)
            prefetch_for_writing(&table->entries[buckets[run.keys[i - PREFETCH_AHEAD].hash >> drop].start - 1]);
        table->entries[--buckets[run.keys[i].hash >> drop].start] = *table_part(table, run.keys[i].place);
    }
}

/* A counting sort of the keys whose words lie in the slice. */
void table_fill(CellTable *table, const TableRoom *room, int slice, int slices, int worker) {
    uint64_t words = 1ull << (32 - table->filter.drop);
    uint32_t first = (uint32_t)(words * (uint64_t)slice / (uint64_t)slices);
    uint32_t width = (uint32_t)(words * (uint64_t)(slice + 1) / (uint64_t)slices) - first;
    Slice own = {room->scratch + (size_t)worker * room->scratch_size, first, width};
    bool ready = table->keys && slices == 1;
    if (!ready) own = collect_slice(table, own);
    const KeyRun collected = {own.keys, (int)own.count}, *runs = ready ? table->runs : &collected;
    int run_count = ready ? table->run_count : 1;
    memset(table->filter.words + first, 0, width * sizeof(uint32_t));
    memset(table->buckets + first, 0, width * sizeof(Bucket));
    for (int i = 0; i < run_count; i++) count_keys(table, runs[i]);
    for (Bucket *bucket = table->buckets + first; bucket < table->buckets + first + width; bucket++)
        bucket->start = own.before += bucket->start;
    for (int i = run_count; i-- > 0;) place_keys(table, runs[i]);
}

static void warm(const void *memory, size_t size) {
    for (size_t byte = 0; byte < size && size <= MOST_WARMED; byte += 64)
        __builtin_prefetch((const char *)memory + byte, 0, 2);
}

void table_warm(const CellTable *table) {
    size_t words = 1ull << (32 - table->filter.drop), count = (size_t)table->count;
    warm(table->filter.words, words * sizeof(uint32_t));
    warm(table->buckets, words * sizeof(Bucket));
    if (table->keys)
        warm(table->keys, count * sizeof(Key));
    else
        warm(table->entries, count * sizeof(Part));
}

int table_look_up(const CellTable *table, const Sieve *sieve, const uint32_t *hashes, int count, uint32_t *places,
                  Hit *hits) {
    int passed = sieve->sift(hashes, count, &table->filter, places), confirmed = 0;
    for (int i = 0; i < passed; i++) {
        uint32_t hash = hashes[places[i]];
        const Bucket *bucket = &table->buckets[hash >> table->filter.drop];
        hits[confirmed] = (Hit){hash, places[i], bucket[0].start, bucket[1].start};
        confirmed += !(check_bits(hash) & ~bucket->check);
    }
    return confirmed;
}
