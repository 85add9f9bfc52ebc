/* Parts, hashed by the cell of a grid in which minus their deviation lies; or blends, by that of its direction.
 * Whatever cancels an entry lands in its cell, unless a border lies between them; cells are much wider than a match, so
 * a look-up tries its own cell only. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CELLS_H
#define MIXPLAN_SCHEDULE_FOREST_CELLS_H

#include "schedule/forest/parts.h"
#include "schedule/forest/sieve.h"

/* The entries for one word of the filter. They run from its start to the next bucket's. */
typedef struct {
    uint32_t start;
    uint32_t check; /* a second filter, which spares most false hits a visit to the entries */
} Bucket;

/* A part, by its place in a list of blocks. A blend's key also has its well, above KEY_PART_BITS. */
typedef struct {
    uint32_t hash;
    uint32_t place; /* block * (BLOCK_PARTS + 1) + part */
} Key;

enum { KEY_PART_BITS = 20, MOST_KEY_BLOCKS = (1 << KEY_PART_BITS) / (BLOCK_PARTS + 1) };

typedef struct {
    const Key *keys;
    int count;
} KeyRun;

/* Most parts are met several times, so it pays to hold copies of them. Few blends ever are, and keys will do. */
typedef struct {
    Filter filter;
    Bucket *buckets;
    Part *entries; /* one of these two is NULL */
    Key *keys;
    float per_cell, squared_pitch;
    int count;
    const Block *const *blocks; /* what it is made from */
    int block_count;
    const KeyRun *runs;
    int run_count;
} CellTable;

/* Room for the tables of one join. */
typedef struct {
    Part *entries;
    uint32_t *words;
    Bucket *buckets;
    Key *keys;
    Key *scratch; /* `scratch_size` for each worker */
    size_t entries_used, words_used, scratch_size;
} TableRoom;

/* The tables may hold so many parts or keys each, and twice as many in all. A failure shows in the arena. */
void table_room_init(TableRoom *room, Arena *arena, int most_parts, int most_keys, int workers);
void table_room_clear(TableRoom *room);

/* Sets memory aside for the blocks' parts, which number `count`. */
void table_prepare(CellTable *table, TableRoom *room, const Block *const *blocks, int block_count, int count,
                   double pitch);

/* The same for keys, which name parts of the blocks. */
void table_prepare_keys(CellTable *table, TableRoom *room, const Block *const *blocks, const KeyRun *runs,
                        int run_count, double pitch);

static inline const Part *table_part(const CellTable *table, uint32_t place) {
    return &table->blocks[place / (BLOCK_PARTS + 1)]->part[place % (BLOCK_PARTS + 1)];
}

/* Fills one of `slices` shares of the table. The result does not depend on their number. */
void table_fill(CellTable *table, const TableRoom *room, int slice, int slices, int worker);

/* Fetches the whole table in order. From another core's cache, that is much quicker than fetching it hit by hit. */
void table_warm(const CellTable *table);

/* A hash that passed both filters, its place among those looked up, and its bucket's entries. */
typedef struct {
    uint32_t hash, place, first, end;
} Hit;

/* Returns the number of hits. `places` is scratch for the sieve. */
int table_look_up(const CellTable *table, const Sieve *sieve, const uint32_t *hashes, int count, uint32_t *places,
                  Hit *hits);

static inline void table_prefetch(const CellTable *table, Hit hit) {
    if (table->keys) __builtin_prefetch(&table->keys[hit.first]);
    for (int line = 0; line < 3 && !table->keys; line++)
        __builtin_prefetch((const char *)&table->entries[hit.first] + 64 * line);
}

#endif
