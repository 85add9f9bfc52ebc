#include "schedule/forest/cells.h"

#include "base/prefetch.h"

enum { ENTRIES_PER_WORD = 3, PREFETCH_AHEAD = 24, ENTRIES_READ_PAST = 8 };

typedef struct HashedPart {
    uint32_t hash, place;
} HashedPart;

void table_room_init(TableRoom *room, Arena *arena, int most_parts, int workers) {
    size_t most = (size_t)most_parts, words = 2 * most + (TIERS + 1) * 2 * FILTER_LEAST_WORDS;
    *room = (TableRoom){.entries = ARENA_NEW(arena, Part, 2 * most + ENTRIES_READ_PAST),
                        .words = ARENA_NEW(arena, uint32_t, words),
                        .buckets = ARENA_NEW(arena, Bucket, words),
                        .scratch = ARENA_NEW(arena, HashedPart, (size_t)workers * (most + 1)),
                        .scratch_size = most + 1};
}

void table_room_clear(TableRoom *room) { room->entries_used = room->words_used = 0; }

void table_prepare(CellTable *table, TableRoom *room, const Parts *parts, int tier, double pitch) {
    int count = parts_up_to(parts, tier);
    *table = (CellTable){.filter = filter_for(room->words + room->words_used, count / ENTRIES_PER_WORD),
                         .buckets = room->buckets + room->words_used,
                         .entries = room->entries + room->entries_used,
                         .per_cell = (float)(1 / pitch),
                         .squared_pitch = (float)(pitch * pitch),
                         .count = count,
                         .parts = parts,
                         .block_count = parts->first_block[tier + 1]};
    table->buckets[filter_size(&table->filter)].start = (uint32_t)count;
    room->entries_used += (size_t)count;
    room->words_used += filter_size(&table->filter) + 16;
}

/* The parts whose words run from `first` for `width`, and how many lie before them. */
typedef struct {
    HashedPart *parts;
    uint32_t first, width, count, before;
} Slice;

static Slice collect_slice(const CellTable *table, Slice slice) {
    const Block *const *blocks = table->parts->blocks;
    int drop = table->filter.drop;
    float per_cell = table->per_cell;
    for (int b = 0; b < table->block_count; b++) {
        const Block *block = blocks[b], *next = blocks[b + (b + 1 < table->block_count)];
        for (int i = 0, size = block->count; i < size; i++) {
            __builtin_prefetch(&next->part[i]);
            uint32_t hash = sieve_place(block->part[i].portion, -per_cell);
            slice.parts[slice.count] = (HashedPart){hash, part_place(b, i)};
            slice.count += (hash >> drop) - slice.first < slice.width;
            slice.before += hash >> drop < slice.first;
        }
    }
    return slice;
}

static uint32_t check_bits(uint32_t hash) { return sieve_bits(hash * 0x2545F491u >> 17); }

static void count_parts(const CellTable *table, Slice slice) {
    Filter filter = table->filter;
    Bucket *buckets = table->buckets;
    for (const HashedPart *part = slice.parts; part < slice.parts + slice.count; part++) {
        uint32_t hash = part->hash;
        filter_put(filter, hash);
        buckets[hash >> filter.drop].check |= check_bits(hash);
        buckets[hash >> filter.drop].start++;
    }
}

/* Buckets fill from their ends, so this goes backward. */
static void place_parts(const CellTable *table, Slice slice) {
    Bucket *buckets = table->buckets;
    int drop = table->filter.drop;
    for (uint32_t i = slice.count; i-- > 0;) {
        if (i >= PREFETCH_AHEAD)
            prefetch_for_writing(&table->entries[buckets[slice.parts[i - PREFETCH_AHEAD].hash >> drop].start - 1]);
        table->entries[--buckets[slice.parts[i].hash >> drop].start] = *parts_at(table->parts, slice.parts[i].place);
    }
}

/* A counting sort of the parts whose words lie in the slice. */
void table_fill(CellTable *table, const TableRoom *room, int slice, int slices, int worker) {
    uint64_t words = filter_size(&table->filter);
    uint32_t first = (uint32_t)(words * (uint64_t)slice / (uint64_t)slices);
    uint32_t width = (uint32_t)(words * (uint64_t)(slice + 1) / (uint64_t)slices) - first;
    Slice own = collect_slice(table, (Slice){room->scratch + (size_t)worker * room->scratch_size, first, width});
    memset(table->filter.words + first, 0, width * sizeof(uint32_t));
    memset(table->buckets + first, 0, width * sizeof(Bucket));
    count_parts(table, own);
    for (Bucket *bucket = table->buckets + first; bucket < table->buckets + first + width; bucket++)
        bucket->start = own.before += bucket->start;
    place_parts(table, own);
}

void table_warm(const CellTable *table) {
    prefetch_all(table->filter.words, filter_size(&table->filter) * sizeof(uint32_t));
    prefetch_all(table->buckets, filter_size(&table->filter) * sizeof(Bucket));
    prefetch_all(table->entries, (size_t)table->count * sizeof(Part));
}

int table_look_up(const CellTable *table, const Sieve *sieve, const uint32_t *hashes, int count, uint32_t *places,
                  Hit *hits) {
    int passed = sieve->sift(hashes, count, &table->filter, places), confirmed = 0;
    for (int i = 0; i < passed; i++) {
        uint32_t hash = hashes[places[i]];
        const Bucket *bucket = &table->buckets[hash >> table->filter.drop];
        hits[confirmed] = (Hit){places[i], bucket[0].start, bucket[1].start};
        confirmed += !(check_bits(hash) & ~bucket->check);
    }
    return confirmed;
}
