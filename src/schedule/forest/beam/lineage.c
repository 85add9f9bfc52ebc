#include "schedule/forest/beam/lineage.h"

#include "base/maths.h"

#include <string.h>

/* A node fills a cache line, and mostly holds all the operations for one target. */
enum { NODE_OPERATIONS = 9 };

typedef struct {
    int previous, users;
    uint16_t count;
    Operation operations[NODE_OPERATIONS];
} LineageNode;

static LineageNode *node_at(const Lineage *lineage, int mark) {
    return (LineageNode *)(void *)lineage->nodes.bytes + mark - 1;
}

int lineage_extend(Lineage *lineage, int mark, const Operation *operations, int count) {
    int nodes = (count + NODE_OPERATIONS - 1) / NODE_OPERATIONS;
    if (!buffer_reserve(&lineage->nodes, (size_t)nodes * sizeof(LineageNode))) return 0;
    if (mark) node_at(lineage, mark)->users++;
    for (int first = 0; first < count; first += NODE_OPERATIONS) {
        int next = lineage->unused;
        if (next)
            lineage->unused = node_at(lineage, next)->previous;
        else
            next = (int)((lineage->nodes.size += sizeof(LineageNode)) / sizeof(LineageNode));
        LineageNode *node = node_at(lineage, next);
        *node = (LineageNode){mark, 1, (uint16_t)min_int(count - first, NODE_OPERATIONS)};
        memcpy(node->operations, operations + first, node->count * sizeof *operations);
        mark = next;
    }
    return mark;
}

void lineage_release(Lineage *lineage, int mark) {
    while (mark && --node_at(lineage, mark)->users == 0) {
        int previous = node_at(lineage, mark)->previous;
        node_at(lineage, mark)->previous = lineage->unused;
        lineage->unused = mark;
        mark = previous;
    }
}

void lineage_read(const Lineage *lineage, int mark, Buffer *operations) {
    size_t size = 0;
    for (int at = mark; at; at = node_at(lineage, at)->previous)
        size += node_at(lineage, at)->count * sizeof(Operation);
    if (!buffer_reserve(operations, size)) return;
    operations->size += size;
    Operation *end = (Operation *)(void *)(operations->bytes + operations->size);
    for (int at = mark; at; at = node_at(lineage, at)->previous) {
        const LineageNode *node = node_at(lineage, at);
        end -= node->count;
        memcpy(end, node->operations, node->count * sizeof *end);
    }
}

void lineage_clear(Lineage *lineage) {
    lineage->nodes.size = 0;
    lineage->unused = 0;
}
