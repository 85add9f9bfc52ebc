/* Parts, hashed by the cell of a grid in which minus their deviation lies. Whatever cancels an entry lands in its cell,
 * unless a border lies between them; cells are much wider than a match, so a look-up tries its own cell only. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CELLS_H
#define MIXPLAN_SCHEDULE_FOREST_CELLS_H

#include "schedule/forest/parts.h"
#include "schedule/forest/sieve.h"

/* The entries for one word of the filter. They run from its start to the next bucket's. */
typedef struct {
    uint32_t start;
    uint32_t check; /* a second filter, which spares most false hits a visit to the entries */
} Bucket;

/* Most parts are met several times, so it pays to hold copies of them. */
typedef struct {
    Filter filter;
    Bucket *buckets;
    Part *entries;
    float per_cell, squared_pitch;
    int count;
    const Parts *parts; /* it is made from their first blocks */
    int block_count;
} CellTable;

/* Room for the tables of one round. */
typedef struct {
    Part *entries;
    uint32_t *words;
    Bucket *buckets;
    struct HashedPart *scratch; /* `scratch_size` for each worker */
    size_t entries_used, words_used, scratch_size;
} TableRoom;

/* The tables may hold so many parts each, and twice as many in all. A failure shows in the arena. */
void table_room_init(TableRoom *room, Arena *arena, int most_parts, int workers);
void table_room_clear(TableRoom *room);

/* Sets memory aside for the parts up to a tier. */
void table_prepare(CellTable *table, TableRoom *room, const Parts *parts, int tier, double pitch);

/* Fills one of `slices` shares of the table. The result does not depend on their number. */
void table_fill(CellTable *table, const TableRoom *room, int slice, int slices, int worker);

/* Fetches the whole table into the cache. */
void table_warm(const CellTable *table);

/* The place of a hash that passed both filters, among those looked up, and its bucket's entries. */
typedef struct {
    uint32_t place, first, end;
} Hit;

/* Returns the number of hits. `places` is scratch for the sieve. */
int table_look_up(const CellTable *table, const Sieve *sieve, const uint32_t *hashes, int count, uint32_t *places,
                  Hit *hits);

static inline void table_prefetch(const CellTable *table, Hit hit) {
    for (int line = 0; line < 3; line++) __builtin_prefetch((const char *)&table->entries[hit.first] + 64 * line);
}

#endif
