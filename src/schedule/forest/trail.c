#include "schedule/forest/trail.h"

typedef struct {
    int previous, users;
    Operation operation;
} Step;

static Step *step_at(const Trail *trail, int mark) { return (Step *)(void *)trail->steps.bytes + mark - 1; }

int trail_extend(Trail *trail, int mark, const Operation *operations, int count) {
    if (!buffer_reserve(&trail->steps, (size_t)count * sizeof(Step))) return 0;
    if (mark) step_at(trail, mark)->users++;
    for (int i = 0; i < count; i++) {
        int next = trail->unused;
        if (next)
            trail->unused = step_at(trail, next)->previous;
        else
            next = (int)((trail->steps.size += sizeof(Step)) / sizeof(Step));
        *step_at(trail, next) = (Step){mark, 1, operations[i]};
        mark = next;
    }
    return mark;
}

void trail_release(Trail *trail, int mark) {
    while (mark && --step_at(trail, mark)->users == 0) {
        int previous = step_at(trail, mark)->previous;
        step_at(trail, mark)->previous = trail->unused;
        trail->unused = mark;
        mark = previous;
    }
}

void trail_read(const Trail *trail, int mark, Buffer *operations) {
    size_t size = 0;
    for (int at = mark; at; at = step_at(trail, at)->previous) size += sizeof(Operation);
    if (!buffer_reserve(operations, size)) return;
    operations->size += size;
    Operation *end = (Operation *)(void *)(operations->bytes + operations->size);
    for (int at = mark; at; at = step_at(trail, at)->previous) *--end = step_at(trail, at)->operation;
}

void trail_clear(Trail *trail) {
    trail->steps.size = 0;
    trail->unused = 0;
}
