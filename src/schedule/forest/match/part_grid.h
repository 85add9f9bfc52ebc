/* A spatial hash of parts, by the bin of a 3-D grid in which minus their deviation lies. Whatever cancels an entry
 * lands in its bin, unless a border lies between them; bins are much wider than a match, so a look-up tries its own bin
 * only. */
#ifndef MIXPLAN_SCHEDULE_FOREST_MATCH_PART_GRID_H
#define MIXPLAN_SCHEDULE_FOREST_MATCH_PART_GRID_H

#include "schedule/forest/candidates/parts.h"
#include "schedule/forest/match/kernels.h"

/* The entries for one word of the filter. They run from its start to the next bucket's. */
typedef struct {
    uint32_t start;
    uint32_t check; /* a second filter, which spares most false hits a visit to the entries */
} Bucket;

/* Most parts are met several times, so it pays to hold copies of them. */
typedef struct {
    BloomFilter filter;
    Bucket *buckets;
    Part *entries;
    float per_bin, squared_pitch;
    int count;
    const Parts *parts; /* it is made from their first blocks */
    int block_count;
} PartGrid;

/* Room for the grids of one round. */
typedef struct {
    Part *entries;
    uint32_t *words;
    Bucket *buckets;
    struct HashedPart *scratch; /* `scratch_size` for each worker */
    size_t entries_used, words_used, scratch_size;
} GridMemory;

/* The grids may hold so many parts each, and twice as many in all. A failure shows in the arena. */
void grid_memory_init(GridMemory *room, Arena *arena, int most_parts, int workers);
void grid_memory_clear(GridMemory *room);

/* Sets memory aside for the parts up to a tier. */
void part_grid_prepare(PartGrid *grid, GridMemory *room, const Parts *parts, int tier, double pitch);

/* Fills one of `slices` shares of the grid. The result does not depend on their number. */
void part_grid_fill(PartGrid *grid, const GridMemory *room, int slice, int slices, int worker);

/* Fetches the whole grid into the cache. */
void part_grid_warm(const PartGrid *grid);

/* The place of a hash that passed both filters, among those looked up, and its bucket's entries. */
typedef struct {
    uint32_t place, first, end;
} PartHit;

/* Returns the number of hits. `places` is scratch for the kernel. */
int part_grid_look_up(const PartGrid *grid, const Kernel *kernel, const uint32_t *hashes, int count, uint32_t *places,
                      PartHit *hits);

static inline void part_grid_prefetch(const PartGrid *grid, PartHit hit) {
    for (int line = 0; line < 3; line++) __builtin_prefetch((const char *)&grid->entries[hit.first] + 64 * line);
}

#endif
