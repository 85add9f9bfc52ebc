#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>

enum { CACHE_LINE = 64 };

struct ArenaBlock {
    struct ArenaBlock *next;
};

void *arena_take(Arena *arena, size_t count, size_t size) {
    size_t overhead = sizeof(struct ArenaBlock) + CACHE_LINE;
    bool fits = !size || count <= (SIZE_MAX / 2 - overhead) / size;
    struct ArenaBlock *block = fits ? calloc(1, count * size + overhead) : NULL;
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->next = arena->blocks;
    arena->blocks = block;
    char *start = (char *)(block + 1);
    return start + CACHE_LINE - (uintptr_t)start % CACHE_LINE;
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    arena->failed = false;
}
