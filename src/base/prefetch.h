/* Hints that memory is about to be used. */
#ifndef MIXPLAN_BASE_PREFETCH_H
#define MIXPLAN_BASE_PREFETCH_H

#include <stddef.h>

/* From another core's cache, fetching memory in order is much quicker than fetching it as it is needed. Does nothing if
 * it would not fit into a cache. */
static inline void prefetch_all(const void *memory, size_t size) {
    for (size_t byte = 0; byte < size && size <= 4 << 20; byte += 64)
        __builtin_prefetch((const char *)memory + byte, 0, 2);
}

/* Memory that another thread has read must first be taken from its cache, which is slow. For plain x86-64, compilers
 * turn the built-in into a prefetch for reading, which does not do that. Any address is harmless. */
static inline void prefetch_for_writing(const void *address) {
#ifdef __x86_64__
    __asm__("prefetchw (%0)" : : "r"(address));
#else
    __builtin_prefetch(address, 1);
#endif
}

#endif
