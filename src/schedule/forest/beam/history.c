#include "schedule/forest/beam/history.h"

#include "base/maths.h"

#include <string.h>

/* A step fills a cache line, and mostly holds all the operations for one target. */
enum { STEP_OPERATIONS = 9 };

typedef struct {
    int previous, users;
    uint16_t count;
    Operation operations[STEP_OPERATIONS];
} HistoryNode;

static HistoryNode *step_at(const History *history, int mark) {
    return (HistoryNode *)(void *)history->steps.bytes + mark - 1;
}

int history_extend(History *history, int mark, const Operation *operations, int count) {
    int steps = (count + STEP_OPERATIONS - 1) / STEP_OPERATIONS;
    if (!buffer_reserve(&history->steps, (size_t)steps * sizeof(HistoryNode))) return 0;
    if (mark) step_at(history, mark)->users++;
    for (int first = 0; first < count; first += STEP_OPERATIONS) {
        int next = history->unused;
        if (next)
            history->unused = step_at(history, next)->previous;
        else
            next = (int)((history->steps.size += sizeof(HistoryNode)) / sizeof(HistoryNode));
        HistoryNode *step = step_at(history, next);
        *step = (HistoryNode){mark, 1, (uint16_t)min_int(count - first, STEP_OPERATIONS)};
        memcpy(step->operations, operations + first, step->count * sizeof *operations);
        mark = next;
    }
    return mark;
}

void history_release(History *history, int mark) {
    while (mark && --step_at(history, mark)->users == 0) {
        int previous = step_at(history, mark)->previous;
        step_at(history, mark)->previous = history->unused;
        history->unused = mark;
        mark = previous;
    }
}

void history_read(const History *history, int mark, Buffer *operations) {
    size_t size = 0;
    for (int at = mark; at; at = step_at(history, at)->previous)
        size += step_at(history, at)->count * sizeof(Operation);
    if (!buffer_reserve(operations, size)) return;
    operations->size += size;
    Operation *end = (Operation *)(void *)(operations->bytes + operations->size);
    for (int at = mark; at; at = step_at(history, at)->previous) {
        const HistoryNode *step = step_at(history, at);
        end -= step->count;
        memcpy(end, step->operations, step->count * sizeof *end);
    }
}

void history_clear(History *history) {
    history->steps.size = 0;
    history->unused = 0;
}
