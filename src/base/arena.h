/* Memory that is taken piece by piece and freed at once, so that a run of allocations needs one check. */
#ifndef MIXPLAN_BASE_ARENA_H
#define MIXPLAN_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. For one thread at a time. */
typedef struct {
    struct ArenaBlock *blocks;
    bool failed; /* some allocation returned NULL */
} Arena;

/* Zeroed memory aligned to a cache line, or NULL. Large blocks cost nothing until they are touched. */
void *arena_take(Arena *arena, size_t count, size_t size);
#define ARENA_NEW(arena, Type, count) ((Type *)arena_take((arena), (size_t)(count), sizeof(Type)))

void arena_free(Arena *arena);

#endif
