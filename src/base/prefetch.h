/* A hint that memory is about to be written. */
#ifndef MIXPLAN_BASE_PREFETCH_H
#define MIXPLAN_BASE_PREFETCH_H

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
