/* The k lowest of many ranked entries: a heap with the highest on top. */
#ifndef MIXPLAN_BASE_TOP_K_H
#define MIXPLAN_BASE_TOP_K_H

#include <stdint.h>

/* Entries are ordered by `value`, then by `item`. The order is total, so the result does not depend on the order in
 * which they arrive, nor on the thread that found them. */
typedef struct {
    float value;
    uint32_t item[7];
} Ranked;

typedef struct {
    Ranked *entries;
    int count, limit;
} TopK;

/* Keeps the entry if it is among the `limit` lowest. */
void top_k_offer(TopK *list, Ranked entry);

/* No entry with a higher value can get in. */
float top_k_bound(const TopK *list);

/* Takes out the highest. The list must not be empty. */
Ranked top_k_pop(TopK *list);

/* Puts the entries in rising order. They are no heap afterwards. */
void top_k_sort(TopK *list);

/* Both lists are sorted. Keeps the `limit` lowest of their entries in `list`, each once. `list` needs room for both. */
void top_k_merge(TopK *list, const TopK *other);

#endif
