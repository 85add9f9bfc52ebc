/* The few lowest of many keyed picks: a heap with the highest key on top. */
#ifndef MIXPLAN_SCHEDULE_FOREST_SHORTLIST_H
#define MIXPLAN_SCHEDULE_FOREST_SHORTLIST_H

#include <stdint.h>

/* Picks are ordered by `value`, then by `item`. The order is total, so a shortlist does not depend on the order in
 * which they arrive, nor on the thread that found them. */
typedef struct {
    float value;
    uint32_t item[4];
} Pick;

typedef struct {
    Pick *picks;
    int count, limit;
} Shortlist;

/* Keeps the pick if it is among the `limit` lowest. */
void shortlist_offer(Shortlist *list, Pick pick);

/* No pick with a higher value can get in. */
float shortlist_bound(const Shortlist *list);

/* Takes out the highest. The list must not be empty. */
Pick shortlist_pop(Shortlist *list);

/* Puts the picks in rising order. They are no heap afterwards. */
void shortlist_sort(Shortlist *list);

/* Both lists are sorted. Keeps the `limit` lowest of their picks in `list`, each once. `list` needs room for both. */
void shortlist_merge(Shortlist *list, const Shortlist *other);

#endif
