/* Parts, hashed by the cell of a grid in which minus their deviation lies. Whatever cancels a part lands in its cell,
 * unless a border lies between them; cells are much wider than a match, so a look-up tries its own cell only. */
#ifndef MIXPLAN_SCHEDULE_FOREST_CELLS_H
#define MIXPLAN_SCHEDULE_FOREST_CELLS_H

#include "schedule/forest/parts.h"
#include "schedule/forest/sieve.h"

typedef struct {
    Filter filter;
    uint32_t *start; /* the entries for a word of the filter run from its start to the next word's */
    Part *entries;
    float per_cell; /* 1 / the pitch */
    int count;
    const Block *const *blocks; /* what it is made from */
    int block_count;
} CellTable;

/* Room for the tables of one join. */
typedef struct {
    Part *entries;
    uint32_t *words;
    struct Keyed {
        uint32_t hash, place;
    } * keyed; /* scratch: `most_parts` for each worker */
    size_t entries_used, words_used, most_parts;
} TableRoom;

/* The tables may hold 3 * `most_parts` in all, and `most_parts` each. A failure shows in the arena. */
void table_room_init(TableRoom *room, Arena *arena, int most_parts, int workers);
void table_room_clear(TableRoom *room);

/* Sets memory aside for the blocks' parts, which number `count`. */
void table_prepare(CellTable *table, TableRoom *room, const Block *const *blocks, int block_count, int count,
                   double pitch);

/* Fills one of `slices` shares of the table. The result does not depend on their number. */
void table_fill(CellTable *table, const TableRoom *room, int slice, int slices, int worker);

#endif
