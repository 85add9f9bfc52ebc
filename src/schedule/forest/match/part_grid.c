#include "schedule/forest/match/part_grid.h"

#include "base/prefetch.h"

enum { ENTRIES_PER_WORD = 3, PREFETCH_AHEAD = 24, ENTRIES_READ_PAST = 8 };

typedef struct HashedPart {
    uint32_t hash, place;
} HashedPart;

void grid_memory_init(GridMemory *room, Arena *arena, int most_parts, int workers) {
    size_t most = (size_t)most_parts, words = 2 * most + (TIERS + 1) * 2 * FILTER_LEAST_WORDS;
    *room = (GridMemory){.entries = ARENA_NEW(arena, Part, 2 * most + ENTRIES_READ_PAST),
                         .words = ARENA_NEW(arena, uint32_t, words),
                         .buckets = ARENA_NEW(arena, Bucket, words),
                         .scratch = ARENA_NEW(arena, HashedPart, (size_t)workers * (most + 1)),
                         .scratch_size = most + 1};
}

void grid_memory_clear(GridMemory *room) { room->entries_used = room->words_used = 0; }

void part_grid_prepare(PartGrid *grid, GridMemory *room, const Parts *parts, int tier, double pitch) {
    int count = parts_up_to(parts, tier);
    *grid = (PartGrid){.filter = filter_for(room->words + room->words_used, count / ENTRIES_PER_WORD),
                       .buckets = room->buckets + room->words_used,
                       .entries = room->entries + room->entries_used,
                       .per_bin = (float)(1 / pitch),
                       .squared_pitch = (float)(pitch * pitch),
                       .count = count,
                       .parts = parts,
                       .block_count = parts->first_block[tier + 1]};
    grid->buckets[filter_size(&grid->filter)].start = (uint32_t)count;
    room->entries_used += (size_t)count;
    room->words_used += filter_size(&grid->filter) + 16;
}

/* The parts whose words run from `first` for `width`, and how many lie before them. */
typedef struct {
    HashedPart *parts;
    uint32_t first, width, count, before;
} GridSlice;

static GridSlice collect_slice(const PartGrid *grid, GridSlice slice) {
    const PartBlock *const *blocks = grid->parts->blocks;
    int drop = grid->filter.drop;
    float per_bin = grid->per_bin;
    for (int b = 0; b < grid->block_count; b++) {
        const PartBlock *block = blocks[b], *next = blocks[b + (b + 1 < grid->block_count)];
        for (int i = 0, size = block->count; i < size; i++) {
            __builtin_prefetch(&next->part[i]);
            uint32_t hash = hash_point(block->part[i].portion, -per_bin);
            slice.parts[slice.count] = (HashedPart){hash, part_place(b, i)};
            slice.count += (hash >> drop) - slice.first < slice.width;
            slice.before += hash >> drop < slice.first;
        }
    }
    return slice;
}

static uint32_t check_bits(uint32_t hash) { return bloom_bits(hash * 0x2545F491u >> 17); }

static void count_parts(const PartGrid *grid, GridSlice slice) {
    BloomFilter filter = grid->filter;
    Bucket *buckets = grid->buckets;
    for (const HashedPart *part = slice.parts; part < slice.parts + slice.count; part++) {
        uint32_t hash = part->hash;
        filter_put(filter, hash);
        buckets[hash >> filter.drop].check |= check_bits(hash);
        buckets[hash >> filter.drop].start++;
    }
}

/* Buckets fill from their ends, so this goes backward. */
static void place_parts(const PartGrid *grid, GridSlice slice) {
    Bucket *buckets = grid->buckets;
    int drop = grid->filter.drop;
    for (uint32_t i = slice.count; i-- > 0;) {
        if (i >= PREFETCH_AHEAD)
            prefetch_for_writing(&grid->entries[buckets[slice.parts[i - PREFETCH_AHEAD].hash >> drop].start - 1]);
        grid->entries[--buckets[slice.parts[i].hash >> drop].start] = *parts_at(grid->parts, slice.parts[i].place);
    }
}

/* A counting sort of the parts whose words lie in the slice. */
void part_grid_fill(PartGrid *grid, const GridMemory *room, int slice, int slices, int worker) {
    uint64_t words = filter_size(&grid->filter);
    uint32_t first = (uint32_t)(words * (uint64_t)slice / (uint64_t)slices);
    uint32_t width = (uint32_t)(words * (uint64_t)(slice + 1) / (uint64_t)slices) - first;
    GridSlice own = collect_slice(grid, (GridSlice){room->scratch + (size_t)worker * room->scratch_size, first, width});
    memset(grid->filter.words + first, 0, width * sizeof(uint32_t));
    memset(grid->buckets + first, 0, width * sizeof(Bucket));
    /* Clearing takes the entries from the other threads' caches several times faster than scattered writes do. */
    if (slices > 1) memset(grid->entries + own.before, 0, own.count * sizeof(Part));
    count_parts(grid, own);
    for (Bucket *bucket = grid->buckets + first; bucket < grid->buckets + first + width; bucket++)
        bucket->start = own.before += bucket->start;
    place_parts(grid, own);
}

void part_grid_warm(const PartGrid *grid) {
    fetch_all(grid->filter.words, filter_size(&grid->filter) * sizeof(uint32_t));
    fetch_all(grid->buckets, filter_size(&grid->filter) * sizeof(Bucket));
    fetch_all(grid->entries, (size_t)grid->count * sizeof(Part));
}

int part_grid_look_up(const PartGrid *grid, const Kernel *kernel, const uint32_t *hashes, int count, uint32_t *places,
                      PartHit *hits) {
    int passed = kernel->sift(hashes, count, &grid->filter, places), confirmed = 0;
    for (int i = 0; i < passed; i++) {
        uint32_t hash = hashes[places[i]];
        const Bucket *bucket = &grid->buckets[hash >> grid->filter.drop];
        hits[confirmed] = (PartHit){places[i], bucket[0].start, bucket[1].start};
        confirmed += !(check_bits(hash) & ~bucket->check);
    }
    return confirmed;
}
