#include "schedule/forest/cells.h"

enum { LEAST_WORD_BITS = 6, ENTRIES_PER_WORD = 4, PREFETCH_AHEAD = 12, ENTRIES_READ_PAST = 8 };

void table_room_init(TableRoom *room, Arena *arena, int most_parts, int workers) {
    size_t entries = 3 * (size_t)most_parts;
    *room = (TableRoom){.entries = ARENA_NEW(arena, Part, entries + ENTRIES_READ_PAST),
                        .words = ARENA_NEW(arena, uint32_t, entries + (TIERS + 1) * (4 << LEAST_WORD_BITS)),
                        .keyed = ARENA_NEW(arena, struct Keyed, (size_t)workers * ((size_t)most_parts + 1)),
                        .most_parts = (size_t)most_parts};
}

void table_room_clear(TableRoom *room) { room->entries_used = room->words_used = 0; }

void table_prepare(CellTable *table, TableRoom *room, const Block *const *blocks, int block_count, int count,
                   double pitch) {
    int bits = LEAST_WORD_BITS;
    while (ENTRIES_PER_WORD << bits < count) bits++;
    size_t words = (size_t)1 << bits;
    *table = (CellTable){.filter = {room->words + room->words_used, 32 - bits},
                         .start = room->words + room->words_used + words,
                         .entries = room->entries + room->entries_used,
                         .per_cell = (float)(1 / pitch),
                         .count = count,
                         .blocks = blocks,
                         .block_count = block_count};
    table->start[words] = (uint32_t)count;
    room->words_used += 2 * words + 16;
    room->entries_used += (size_t)count;
}

static const Part *part_at(const CellTable *table, uint32_t place) {
    return &table->blocks[place / (BLOCK_PARTS + 1)]->part[place % (BLOCK_PARTS + 1)];
}

/* A counting sort of the parts whose words lie in the slice. */
void table_fill(CellTable *table, const TableRoom *room, int slice, int slices, int worker) {
    struct Keyed *keyed = room->keyed + (size_t)worker * (room->most_parts + 1);
    uint32_t *filter = table->filter.words, *start = table->start, count = 0, before = 0;
    int drop = table->filter.drop;
    uint64_t words = 1ull << (32 - drop);
    uint32_t first = (uint32_t)(words * (uint64_t)slice / (uint64_t)slices);
    uint32_t width = (uint32_t)(words * (uint64_t)(slice + 1) / (uint64_t)slices) - first;
    float scale = -table->per_cell;
    for (int b = 0; b < table->block_count; b++) {
        const Block *block = table->blocks[b];
        const Block *next = table->blocks[b + (b + 1 < table->block_count)];
        for (int i = 0, size = block->count; i < size; i++) {
            __builtin_prefetch(&next->part[i]);
            Portion at = block->part[i].portion * scale;
            uint32_t hash = sieve_hash(at[0], at[1], at[2]);
            keyed[count] = (struct Keyed){hash, (uint32_t)(b * (BLOCK_PARTS + 1) + i)};
            count += (hash >> drop) - first < width;
            before += hash >> drop < first;
        }
    }
    memset(filter + first, 0, width * sizeof *filter);
    memset(start + first, 0, width * sizeof *start);
    for (uint32_t i = 0; i < count; i++) {
        filter[keyed[i].hash >> drop] |= sieve_bits(keyed[i].hash);
        start[keyed[i].hash >> drop]++;
    }
    for (uint32_t word = first; word < first + width; word++) start[word] = before += start[word];
    for (uint32_t i = count; i-- > 0;) {
        if (i >= PREFETCH_AHEAD)
            __builtin_prefetch(&table->entries[start[keyed[i - PREFETCH_AHEAD].hash >> drop] - 1], 1);
        table->entries[--start[keyed[i].hash >> drop]] = *part_at(table, keyed[i].place);
    }
}
