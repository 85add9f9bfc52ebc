#include "base/top_k.h"

#include "base/error.h"

#include <math.h>
#include <stdbool.h>

static bool precedes(const Ranked *a, const Ranked *b) {
    if (a->value != b->value) return a->value < b->value;
    for (int i = 0; i < COUNT_OF(a->item); i++)
        if (a->item[i] != b->item[i]) return a->item[i] < b->item[i];
    return false;
}

static void replace_top(TopK *list, Ranked entry) {
    int at = 0;
    for (int child; (child = 2 * at + 1) < list->count; at = child) {
        child += child + 1 < list->count && precedes(&list->entries[child], &list->entries[child + 1]);
        if (!precedes(&entry, &list->entries[child])) break;
        list->entries[at] = list->entries[child];
    }
    list->entries[at] = entry;
}

void top_k_offer(TopK *list, Ranked entry) {
    if (list->count == list->limit) {
        if (list->count && precedes(&entry, list->entries)) replace_top(list, entry);
        return;
    }
    int at = list->count++;
    for (; at > 0 && precedes(&list->entries[(at - 1) / 2], &entry); at = (at - 1) / 2)
        list->entries[at] = list->entries[(at - 1) / 2];
    list->entries[at] = entry;
}

float top_k_bound(const TopK *list) { return list->count < list->limit ? INFINITY : list->entries->value; }

Ranked top_k_pop(TopK *list) {
    Ranked top = list->entries[0];
    list->count--;
    replace_top(list, list->entries[list->count]);
    return top;
}

void top_k_sort(TopK *list) {
    for (TopK heap = *list; heap.count > 1;) {
        Ranked top = top_k_pop(&heap);
        list->entries[heap.count] = top;
    }
}

void top_k_merge(TopK *list, const TopK *other) {
    Ranked *entries = list->entries;
    int total = list->count + other->count, own = list->count, others = other->count;
    for (int at = total - 1; others > 0; at--)
        entries[at] = own > 0 && precedes(&other->entries[others - 1], &entries[own - 1]) ? entries[--own]
                                                                                          : other->entries[--others];
    list->count = 0;
    for (int i = 0; i < total && list->count < list->limit; i++)
        if (!list->count || precedes(&entries[list->count - 1], &entries[i])) entries[list->count++] = entries[i];
}
