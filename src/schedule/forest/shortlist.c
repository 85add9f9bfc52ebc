#include "schedule/forest/shortlist.h"

#include <math.h>
#include <stdbool.h>

static bool precedes(const Pick *a, const Pick *b) {
    if (a->value != b->value) return a->value < b->value;
    for (int i = 0; i < 4; i++)
        if (a->item[i] != b->item[i]) return a->item[i] < b->item[i];
    return false;
}

static void replace_top(Shortlist *list, Pick pick) {
    int at = 0;
    for (int child; (child = 2 * at + 1) < list->count; at = child) {
        child += child + 1 < list->count && precedes(&list->picks[child], &list->picks[child + 1]);
        if (!precedes(&pick, &list->picks[child])) break;
        list->picks[at] = list->picks[child];
    }
    list->picks[at] = pick;
}

void shortlist_offer(Shortlist *list, Pick pick) {
    if (list->count == list->limit) {
        if (list->count && precedes(&pick, list->picks)) replace_top(list, pick);
        return;
    }
    int at = list->count++;
    for (; at > 0 && precedes(&list->picks[(at - 1) / 2], &pick); at = (at - 1) / 2)
        list->picks[at] = list->picks[(at - 1) / 2];
    list->picks[at] = pick;
}

float shortlist_bound(const Shortlist *list) { return list->count < list->limit ? INFINITY : list->picks->value; }

Pick shortlist_pop(Shortlist *list) {
    Pick top = list->picks[0];
    list->count--;
    replace_top(list, list->picks[list->count]);
    return top;
}

void shortlist_sort(Shortlist *list) {
    for (Shortlist heap = *list; heap.count > 1;) {
        Pick top = shortlist_pop(&heap);
        list->picks[heap.count] = top;
    }
}

void shortlist_merge(Shortlist *list, const Shortlist *other) {
    Pick *picks = list->picks;
    int total = list->count + other->count, own = list->count, others = other->count;
    for (int at = total - 1; others > 0; at--)
        picks[at] =
            own > 0 && precedes(&other->picks[others - 1], &picks[own - 1]) ? picks[--own] : other->picks[--others];
    list->count = 0;
    for (int i = 0; i < total && list->count < list->limit; i++)
        if (!list->count || precedes(&picks[list->count - 1], &picks[i])) picks[list->count++] = picks[i];
}
