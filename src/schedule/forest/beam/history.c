#include "schedule/forest/beam/history.h"

#include "base/maths.h"

#include <string.h>

/* A node fills a cache line, and mostly holds all the operations for one target. */
enum { NODE_OPERATIONS = 9 };

typedef struct {
    int previous, users;
    uint16_t count;
    Operation operations[NODE_OPERATIONS];
} HistoryNode;

static HistoryNode *node_at(const History *history, int mark) {
    return (HistoryNode *)(void *)history->nodes.bytes + mark - 1;
}

int history_extend(History *history, int mark, const Operation *operations, int count) {
    int nodes = (count + NODE_OPERATIONS - 1) / NODE_OPERATIONS;
    if (!buffer_reserve(&history->nodes, (size_t)nodes * sizeof(HistoryNode))) return 0;
    if (mark) node_at(history, mark)->users++;
    for (int first = 0; first < count; first += NODE_OPERATIONS) {
        int next = history->unused;
        if (next)
            history->unused = node_at(history, next)->previous;
        else
            next = (int)((history->nodes.size += sizeof(HistoryNode)) / sizeof(HistoryNode));
        HistoryNode *node = node_at(history, next);
        *node = (HistoryNode){mark, 1, (uint16_t)min_int(count - first, NODE_OPERATIONS)};
        memcpy(node->operations, operations + first, node->count * sizeof *operations);
        mark = next;
    }
    return mark;
}

void history_release(History *history, int mark) {
    while (mark && --node_at(history, mark)->users == 0) {
        int previous = node_at(history, mark)->previous;
        node_at(history, mark)->previous = history->unused;
        history->unused = mark;
        mark = previous;
    }
}

void history_read(const History *history, int mark, Buffer *operations) {
    size_t size = 0;
    for (int at = mark; at; at = node_at(history, at)->previous)
        size += node_at(history, at)->count * sizeof(Operation);
    if (!buffer_reserve(operations, size)) return;
    operations->size += size;
    Operation *end = (Operation *)(void *)(operations->bytes + operations->size);
    for (int at = mark; at; at = node_at(history, at)->previous) {
        const HistoryNode *node = node_at(history, at);
        end -= node->count;
        memcpy(end, node->operations, node->count * sizeof *end);
    }
}

void history_clear(History *history) {
    history->nodes.size = 0;
    history->unused = 0;
}
