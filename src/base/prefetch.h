/* Gets memory into the cache before it is used. */
#ifndef MIXPLAN_BASE_PREFETCH_H
#define MIXPLAN_BASE_PREFETCH_H

#include <stddef.h>

/* From another core's cache, reading memory in order is much quicker than reading it as it is needed. These are real
 * reads, since a processor drops most of a long burst of hints. Does nothing if it would not fit into a cache. */
static inline void fetch_all(const void *memory, size_t size) {
    for (size_t byte = 0; byte < size && size <= 4 << 20; byte += 64) (void)((const volatile char *)memory)[byte];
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
